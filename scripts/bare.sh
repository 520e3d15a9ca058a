# Builds and runs C programs where there is no C library. Sourced after common.sh.

# The builds that docs/small-targets.md names, with their Cargo features.
bare_builds='integers gnu-integers floats complete fast'
features_of() {
    case $1 in
    integers) echo small,no-float,no-positional,no-wide,no-percent-n,no-gnu-extensions ;;
    gnu-integers) echo small,no-float,no-positional,no-wide ;;
    floats) echo small,no-hex-float,no-long-double,no-positional,no-wide ;;
    complete) echo small ;;
    fast) echo ;;
    esac
}

# The conversions of a build, in the terms of c_tests/generated/features.h.
kept_by() {
    case $1 in
    integers) echo -DKEPT=0 ;;
    gnu-integers) echo '-DKEPT=(GNU_SYNTAX|PERCENT_N)' ;;
    floats) echo '-DKEPT=(GNU_SYNTAX|PERCENT_N|FLOATS)' ;;
    *) echo -DKEPT=EVERYTHING ;;
    esac
}

# usage: build_bare TARGET BUILD. Sets `library`.
build_bare() {
    [ "$2" = fast ] && profile=release || profile=small
    cross_cargo "$1" rustc --quiet --lib --crate-type staticlib --profile $profile \
        --features "$(features_of "$2")" --target-dir target/bare
    library=target/bare/$1/$profile/liboxprintf.a
}

# usage: link_bare TARGET OUTPUT COMPILER_ARGUMENT...
link_bare() (
    target=$1 output=$2
    shift 2
    case $target in
    wasm32*) set -- "$@" -Wl,--no-entry,--export=main,--stack-first,-z,stack-size=65536 \
        -Wl,--allow-undefined-file=c_tests/bare/wasm.imports ;;
    *) set -- c_tests/bare/arm.c "$@" -fuse-ld=lld -T c_tests/bare/arm.ld -Wl,--gc-sections ;;
    esac
    clang-19 --target="$target" $strict_c -Os -ffreestanding -nostdlib -ffunction-sections "$@" \
        -o "$output"
)

# usage: run_bare TARGET PROGRAM
run_bare() {
    case $1 in
    wasm32*) node c_tests/bare/wasm.mjs "$2" ;;
    *) timeout 600 qemu-system-arm -M mps2-an385 -display none -monitor none -serial none \
        -nic none -semihosting -kernel "$2" </dev/null 2>"$2.errors" ;;
    esac
}
