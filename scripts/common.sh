# Sourced by the other scripts, from the top of the repository.

cargo=${CARGO:-cargo}
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
# No release breaks a program, so this never changes.
soname=liboxprintf.so.0
# The symbols of the C API, among all that a Rust static library defines.
api_symbols='^(ox_[a-z_]+|_*[a-z]*printf(_chk)?|register_printf_[a-z]+)$'

cross_targets='wasm32-unknown-unknown thumbv7m-none-eabi x86_64-pc-windows-msvc
    aarch64-unknown-linux-gnu i686-unknown-linux-gnu x86_64-unknown-linux-musl'
strict_c='-Wall -Wextra -Werror -fno-builtin -U_FORTIFY_SOURCE -Iinclude'

fail() {
    echo "$0: $*" >&2
    exit 1
}

has_rust_target() {
    [ -d "$(rustc --print target-libdir --target "$1")" ]
}

# usage: cross_cargo TARGET SUBCOMMAND ARGUMENT...
# Where rustup could not add the target, Debian's Rust builds `core` for it from source.
cross_cargo() (
    target=$1 subcommand=$2
    shift 2
    export CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_LINKER=lld-link-19
    if has_rust_target "$target"; then
        $cargo "$subcommand" --target "$target" "$@"
    else
        PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo "$subcommand" \
            -Zbuild-std=core,alloc --target "$target" "$@"
    fi
)

# usage: passes COMMAND...
# Runs a test program that checks itself, and shows all but its passed checks if it fails.
passes() {
    report=$("$@" 2>&1) && echo "$report" | grep -aq '^ok ' && return
    echo "$report" | grep -av '^ok ' >&2 || true
    fail "failed: $*"
}

# usage: same_as_native KEPT_FLAG FILE
# FILE is what c_tests/generated/portable.c printed on another platform.
same_as_native() {
    cc $strict_c -O1 "$1" c_tests/generated/portable.c target/stage/lib/liboxprintf.a -o "$2.native"
    "$2.native" >"$2.expected"
    [ -s "$2.expected" ] || fail "the native program printed nothing"
    tr -d '\r' <"$2" | cmp - "$2.expected" || fail "$2 differs from $2.expected"
    echo "$(wc -l <"$2") calls of the portable face are the same as here"
}

# usage: fill NAME [KEY VALUE]...
# Prints packaging/NAME.in, with each @KEY@ replaced.
fill() (
    text=$(sed "s/@VERSION@/$version/; s/@SONAME@/$soname/" "packaging/$1.in")
    shift
    while [ $# != 0 ]; do
        text=$(printf '%s\n' "$text" | sed "s|@$1@|$(printf %s "$2" | sed 's/[\\&|]/\\&/g')|g")
        shift 2
    done
    printf '%s\n' "$text"
)
