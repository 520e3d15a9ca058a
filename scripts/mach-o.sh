# The libraries of macOS, which have only the ox_ names. elf.sh defines the same names.

shared_file=liboxprintf.$version.dylib
soname=liboxprintf.$abi_version.dylib
shared_link=liboxprintf.dylib
soname_option=-Wl,-install_name,@rpath/$soname,-headerpad_max_install_names
archives='liboxprintf.a liboxprintf-static.a liboxprintf-portable.a'
keep_option=
hide_option=

# macOS has no objcopy, so they stay as Rust writes them.
write_archives() {
    for archive in $archives; do
        put 644 "$1" "$2/$archive"
    done
}

# A program notes the path that the library gives for itself, and then needs no rpath.
after_install() {
    [ "$mode" != --copy ] || install_name_tool -id "$2/$soname" "$1$2/$shared_file"
}
