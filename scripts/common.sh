# Sourced by the other scripts, from the top of the repository.

cargo=${CARGO:-cargo}
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
# No release breaks a program, so this never changes.
soname=liboxprintf.so.0
# The symbols of the C API, among all that a Rust static library defines.
api_symbols='^(ox_[a-z_]+|_*[a-z]*printf(_chk)?|register_printf_[a-z]+)$'

fail() {
    echo "$0: $*" >&2
    exit 1
}
