# The steps that make a microcontroller's archive out of Rust's. Sourced by scripts/firmware.

# Adds newlib's twin without floats, such as `sniprintf`, after each name in the input that has one.
with_twins() {
    sed -E 'p; /^_?v?(f|s|sn|as|asn|d)?printf(_r)?$/!d; s/printf/iprintf/'
}

# usage: member_rows [both|only]. Prints the rows of the table that the build has.
member_rows() {
    case ,$features, in *,no-wide,*) dropped=wide ;; *) dropped= ;; esac
    grep -E "^[a-z]+ +${1:-}" packaging/members.txt | grep -v "^$dropped "
}

# usage: names_in_members [both|only]
names_in_members() {
    member_rows "$@" | tr -s ' ' | cut -d ' ' -f 3- | tr ' ' '\n' | grep -v '[=+]'
}

# usage: main_member OWN_OBJECT RUST_ARCHIVE OUTPUT
# One object, with private copies of the compiler's helper routines that it calls. The standard names
# are weak, so that firmware may have its own.
main_member() (
    names_in_members only >"$work/hidden"
    llvm-nm --extern-only --defined-only --just-symbol-name "$1" | grep -E "$api_symbols" |
        grep -vxFf "$work/hidden" >"$work/api"
    {
        with_twins <"$work/api" | sed -nE 's/(.*)iprintf(.*)/& = \1printf\2;/p'
        names_in_members | sed 's/.*/__ox_& = &;/'
        # picolibc's variants for integers.
        printf '__%s_vfprintf = __d_vfprintf;\n' i l m
        # `-u _printf_float` would link newlib-nano's code for floats.
        echo '_printf_float = 0;'
    } >"$work/aliases.ld"
    { cat "$work/api" && cut -d ' ' -f 1 "$work/aliases.ld" && echo __ox_with_doubles; } >"$work/global"
    grep -vE '^(__)?ox_' "$work/global" >"$work/weak"
    # With `--oslib=semihost`, the -u brings the function for the debugger's console.
    ld.lld -r -u sys_semihost_putc "$1" "$work/aliases.ld" "$2" -o "$3"
    llvm-objcopy --keep-global-symbols="$work/global" --weaken-symbols="$work/weak" --strip-debug \
        --remove-section=.llvmbc --remove-section=.llvmcmd "$3"
)

# usage: jump NAME TARGET. Prints a weak function that leaves all arguments as they are.
jump() {
    printf '.section .text.%s,"ax"\n.weak %s\n.type %s,%%function\n.balign 4\n%s:\n' "$1" "$1" "$1" "$1"
    case $target in
    riscv32*) echo "tail $2" ;;
    # Its branch is too short.
    thumbv6m-*) printf 'push {r0, r1}\nldr r0, =%s\nstr r0, [sp, #4]\npop {r0, pc}\n.ltorg\n' "$2" ;;
    *) echo "b.w $2" ;;
    esac
    echo ".size $1, . - $1"
}

# usage: member_source ITEM... Prints the assembly of one row.
member_source() {
    for item in "$@"; do
        case $item in
        +*) echo ".globl ${item#+}" ;;
        *=*) jump "${item%=*}" "${item#*=}" ;;
        *) for name in $(echo "$item" | with_twins); do jump "$name" "__ox_$item"; done ;;
        esac
    done
}
