# The libraries of Linux and the BSDs. mach-o.sh defines the same names.

shared_file=liboxprintf.so.$version
soname=liboxprintf.so.$abi_version
shared_link=liboxprintf.so
soname_option=-Wl,-soname,$soname
archives='liboxprintf.a liboxprintf-static.a liboxprintf-portable.a liboxprintf-keep.a'
keep_option='-loxprintf-keep '
hide_option=' -Wl,--exclude-libs,liboxprintf-portable.a'

# usage: write_archives RUSTS_ARCHIVE FOLDER
write_archives() {
    scripts/seal-archive "$1" "$2/liboxprintf.a" "$api_symbols" "$standard_symbols"
    scripts/seal-archive "$1" "$2/liboxprintf-portable.a" '^ox_'
    compile_member packaging/keep.c "$1.keep.o"
    put 644 "$1.keep.o" "$2/liboxprintf-keep.a"

    # packaging/hide.c explains this one.
    members=$(dirname "$1")/members
    mkdir -p "$members"
    "${LD:-ld}" -r -u _start --whole-archive "$2/liboxprintf.a" -o "$members/oxprintf.o"
    names=$(readelf --syms --wide "$2/liboxprintf.a" | awk '$5 ~ /GLOBAL|WEAK/ && $7 != "UND" { print $8 }' |
        grep -E "$api_symbols" | paste -sd , -)
    compile_member packaging/hide.c "$members/hide.o" "-DNAMES=\"$names\""
    "${AR:-ar}" rcsD "$members/static.a" "$members/oxprintf.o" "$members/hide.o"
    put 644 "$members/static.a" "$2/liboxprintf-static.a"
}

# usage: compile_member SOURCE OBJECT [OPTION]
compile_member() {
    # A program keeps a mark of control-flow protection only if all its objects have it.
    case $(target_of_compiler "${CC:-cc}") in
    x86_64-* | i686-*) marks=-fcf-protection ;;
    aarch64-*) marks=-mbranch-protection=standard ;;
    *) marks= ;;
    esac
    compile="${CC:-cc} -w -fPIC -fno-lto ${3:-} -c $1"
    # An old compiler does not know the option, and gives the program no mark either.
    $compile $marks -o "$2" 2>/dev/null || $compile -o "$2"
}

# usage: after_install ROOT LIBDIR
after_install() {
    # The loader finds the system's libraries through a cache.
    case $1:$(id -u):$2 in
    :0:/usr/* | :0:/lib*) ldconfig || true ;;
    esac
}
