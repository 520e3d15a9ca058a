# Sourced by the other scripts, from the top of the repository.

cargo=${CARGO:-cargo}
strict_c='-Wall -Wextra -Werror -fno-builtin -U_FORTIFY_SOURCE -Iinclude'
export OXPRINTF_CROSS_CARGO="$PWD/ci/cross-cargo"

fail() {
    echo "$0: $*" >&2
    exit 1
}

has_rust_target() {
    [ -d "$(rustc --print target-libdir --target "$1")" ]
}

has_rust_source() {
    [ -d "$(rustc --print sysroot)/lib/rustlib/src" ]
}
