//! The stubs for x86 and x86-64.

#[cfg(stub = "sysv64")]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".cfi_startproc",
            "sub rsp, 216",
            ".cfi_adjust_cfa_offset 216",
            // The time of this stub goes into its stores, so it leaves the named parameters in
            // their registers.
            ".if {named} < 2; mov [rsp + 8], rsi; .endif",
            ".if {named} < 3; mov [rsp + 16], rdx; .endif",
            ".if {named} < 4; mov [rsp + 24], rcx; .endif",
            ".if {named} < 5; mov [rsp + 32], r8; .endif",
            "mov [rsp + 40], r9",
            // Some callers set al to 1 for any number of vector registers, which compilers accept.
            "test al, al",
            "je 2f",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
            "movups [rsp + 48 + 16 * \\n], xmm\\n",
            ".endr",
            "2:",
            "mov r9, rsp",
            "call {target}",
            "add rsp, 216",
            ".cfi_adjust_cfa_offset -216",
            "ret",
            ".cfi_endproc",
            named = const $named,
            target = sym $target,
        )
    };
}

#[cfg(stub = "win64")]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".seh_proc {name}",
            // A variadic caller copies each float into the integer register of its place,
            // and leaves room for the four registers just below the stack arguments.
            "mov [rsp + 8], rcx",
            "mov [rsp + 16], rdx",
            "mov [rsp + 24], r8",
            "mov [rsp + 32], r9",
            "sub rsp, 40",
            ".seh_stackalloc 40",
            ".seh_endprologue",
            "lea rcx, [rsp + 48]",
            "call {target}",
            // The unwinder would take a return address on the `add` for the epilogue.
            "nop",
            "add rsp, 40",
            "ret",
            ".seh_endproc",
            name = sym $name,
            target = sym $target,
        )
    };
}

#[cfg(stub = "i386")]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".cfi_startproc",
            "lea eax, [esp + 4]",
            "sub esp, 12",
            ".cfi_adjust_cfa_offset 12",
            "mov [esp], eax",
            "call {target}",
            "add esp, 12",
            ".cfi_adjust_cfa_offset -12",
            "ret",
            ".cfi_endproc",
            target = sym $target,
        )
    };
}
