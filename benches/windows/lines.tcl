# Prints COUNT lines. The first shows who answers: Microsoft's runtime gives `i.nf`.
# usage: tclsh lines.tcl COUNT
proc print {count} {
    puts [format %#.0f Inf]
    for {set i 1} {$i <= $count} {incr i} {
        puts [format %d,%.2f,%g,%e $i [expr {$i / 7.}] [expr {$i / 1013.}] [expr {$i * 1e9 / 3}]]
    }
}
fconfigure stdout -buffering full
print [lindex $argv 0]
