//! The stub for RISC-V.

#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".cfi_startproc",
            "addi sp, sp, -(16 + 8 * {word})",
            ".cfi_def_cfa_offset 16 + 8 * {word}",
            ".if {word} == 8; sd ra, 0(sp); .else; sw ra, 0(sp); .endif",
            ".cfi_offset ra, -(16 + 8 * {word})",
            // Stored just below the stack arguments, the registers join them in one array.
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
            ".if {word} == 8; sd a\\n, 16 + 8 * \\n(sp); .else; sw a\\n, 16 + 4 * \\n(sp); .endif",
            ".endr",
            "addi a0, sp, 16",
            "call {target}",
            ".if {word} == 8; ld ra, 0(sp); .else; lw ra, 0(sp); .endif",
            "addi sp, sp, 16 + 8 * {word}",
            ".cfi_def_cfa_offset 0",
            ".cfi_restore ra",
            "ret",
            ".cfi_endproc",
            word = const size_of::<usize>(),
            target = sym $target,
        )
    };
}
