# For the scripts that act as a user: a folder to work in, a repository to clone, and ways to build
# the programs of tests/clients.

version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
clients=$PWD/tests/clients
strict='-Wall -Wextra -Werror'
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PREFIX LIBDIR DESTDIR MAKEFLAGS CARGO_TARGET_DIR

# usage: prints EXPECTED COMMAND...
prints() {
    expected=$1
    shift
    found=$("$@") || fail "failed: $*"
    [ "$found" = "$expected" ] || fail "$* printed '$found', not '$expected'"
}

quietly() {
    "$@" >"$work/log" 2>&1 || fail "failed: $*: $(cat "$work/log")"
}

# A repository of the tree as it is now, committed or not.
origin="git --git-dir=$work/origin.git --work-tree=. -c user.name=test -c user.email=test@localhost"
git init --quiet --bare "$work/origin.git"
$origin add --all
$origin commit --quiet --no-gpg-sign --message snapshot

# usage: clients_answer KIND... Each client in `build` has the printf that its library promises.
clients_answer() {
    for kind in "$@"; do
        prints '2.67 from oxprintf' build/$kind-oxprintf
        prints '2.67 from oxprintf' build/$kind-static
        prints '2.67 from libc' build/$kind-portable
    done
    prints 'libc in the host, oxprintf in the plugin' build/host
    exports_nothing_of_ours build/libplugin-static.so
}

exports_nothing_of_ours() {
    prints in_plugin nm --dynamic --defined-only --format=just-symbols "$1"
}

# usage: use_with_cmake CMAKE_ARGUMENT...
use_with_cmake() {
    rm -rf build
    quietly env CFLAGS="$strict -O2 -flto" CXXFLAGS="$strict -O2 -flto" LDFLAGS=-Wl,--as-needed \
        cmake -S "$clients" -B build -G Ninja "$@"
    quietly cmake --build build
    clients_answer c cpp unmodified
    exports_nothing_of_ours build/libplugin-portable.so
}

# usage: use_with_meson SOURCE MESON_ARGUMENT...
use_with_meson() {
    rm -rf build
    quietly meson setup build "$@"
    quietly meson compile -C build
    clients_answer c unmodified
    exports_nothing_of_ours build/libplugin-portable.so
}
