# Builds and runs C programs for microcontrollers and wasm32. Sourced after common.sh.

# The builds that docs/small-targets.md names. Each has its conversions, in the terms of
# c_tests/generated/features.h, and its Cargo features.
bare_table='
integers      0                              small,no-float,no-positional,no-wide,no-percent-n,no-gnu-extensions
gnu-integers  (GNU_SYNTAX|PERCENT_N)         small,no-float,no-positional,no-wide
floats        (GNU_SYNTAX|PERCENT_N|FLOATS)  small,no-hex-float,no-long-double,no-positional,no-wide
complete      EVERYTHING                     small
fast          EVERYTHING'
bare_builds=$(echo "$bare_table" | awk '{ print $1 }')

features_of() {
    echo "$bare_table" | awk -v build="$1" '$1 == build { print $3 }'
}

kept_by() {
    echo "$bare_table" | awk -v build="$1" '$1 == build { print "-DKEPT=" $2 }'
}

# usage: build_bare TARGET BUILD. Sets `library`.
build_bare() {
    build_with_features "$1" "$(features_of "$2")"
}

# usage: build_with_features TARGET FEATURES. Sets `library` and `profile`.
build_with_features() {
    [ -z "$2" ] && profile=release || profile=small
    cross_cargo "$1" rustc --quiet --lib --crate-type staticlib --profile $profile \
        --features "$2" --target-dir target/bare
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

# usage: processor_flags TARGET. Prints what gcc needs to match it.
processor_flags() {
    case $1 in
    thumbv6m-*) echo -mcpu=cortex-m0 ;;
    thumbv7m-*) echo -mcpu=cortex-m3 ;;
    thumbv7em-*) echo -mcpu=cortex-m4 ;;
    thumbv8m.base-*) echo -mcpu=cortex-m23 ;;
    thumbv8m.main-*) echo -mcpu=cortex-m33 ;;
    riscv32imc-*) echo -march=rv32im -mabi=ilp32 ;;
    riscv32imac-*) echo -march=rv32imac -mabi=ilp32 ;;
    riscv32imafc-*) echo -march=rv32imafc -mabi=ilp32f ;;
    esac
    case $1 in *hf) echo -mfloat-abi=hard ;; esac
}

# usage: link_firmware TARGET newlib|newlib-nano|picolibc OUTPUT COMPILER_ARGUMENT...
# If `newer` is set, the C library is the one in that folder.
link_firmware() (
    target=$1 libc=$2 output=$3 compiler=arm-none-eabi-gcc flash=0 ram=0x20000000
    shift 3
    case $target in
    thumbv8m*) flash=0x10000000 ram=0x38000000 ;;
    riscv32*) compiler=riscv64-unknown-elf-gcc flash=0x80000000 ram=0x80400000 ;;
    esac
    if [ -n "${newer:-}" ] && [ "$libc" != picolibc ]; then
        variant=$($compiler $(processor_flags "$target") -print-multi-directory)
        set -- -isystem "$newer/usr/include/newlib" "-L$newer/usr/lib/arm-none-eabi/newlib/$variant" "$@"
        [ "$libc" = newlib ] || set -- -isystem "$newer/usr/include/newlib/nano" "$@"
    fi
    [ "$libc" != newlib-nano ] || set -- "--specs=${newer:+$newer/}nano.specs" "$@"
    case $libc in
    newlib*) set -- -Wl,--defsym=board_flash=$flash,--defsym=board_ram=$ram -nostartfiles \
        -T c_tests/bare/arm.ld c_tests/bare/arm.c "$@" ;;
    *) set -- "--specs=${newer:+$newer/}picolibc.specs" --oslib=semihost --crt0="${crt0:-semihost}" "$@" \
        c_tests/firmware/picolibc.c \
        -Wl,--defsym=__flash=$flash,--defsym=__flash_size=2M,--defsym=__ram=$ram,--defsym=__ram_size=2M ;;
    esac
    $compiler $(processor_flags "$target") -Wall -Wextra -Werror -Iinclude -Os -ffunction-sections \
        "$@" -Wl,--gc-sections,-z,noexecstack -o "$output"
)

# usage: run_bare TARGET PROGRAM [QEMU_OPTION...]
run_bare() (
    target=$1 program=$2
    shift 2
    case $target in
    wasm32-wasi*) exec $wasi_run "$program" ;;
    wasm32*) exec node c_tests/bare/wasm.mjs "$program" ;;
    thumbv6m-*) machine='arm -M microbit -global nrf51-soc.sram-size=4194304' ;;
    thumbv7m-*) machine='arm -M mps2-an385' ;;
    thumbv7em-*) machine='arm -M mps2-an386' ;;
    thumbv8m*) machine='arm -M mps2-an505' ;;
    riscv32imc-*) machine='riscv32 -M virt -cpu rv32,a=false -bios none' ;;
    riscv32*) machine='riscv32 -M virt -cpu rv32,d=false -bios none' ;;
    esac
    timeout 120 qemu-system-$machine -display none -monitor none -serial none -nic none -semihosting \
        -kernel "$program" "$@" </dev/null 2>"$program.errors"
)
