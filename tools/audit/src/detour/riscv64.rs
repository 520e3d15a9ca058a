//! The detour for RISC-V, where a variadic call has no argument in a float register.

macro_rules! detour {
    ($choose:ident) => {
        core::arch::naked_asm!(
            ".cfi_startproc",
            "addi sp, sp, -80",
            ".cfi_def_cfa_offset 80",
            "sd ra, 64(sp)",
            ".cfi_offset ra, -16",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7; sd a\\n, 8 * \\n(sp); .endr",
            "call {choose}",
            "mv t1, a0",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7; ld a\\n, 8 * \\n(sp); .endr",
            "ld ra, 64(sp)",
            ".cfi_restore ra",
            "addi sp, sp, 80",
            ".cfi_def_cfa_offset 0",
            "jr t1",
            ".cfi_endproc",
            choose = sym $choose,
        )
    };
}
pub(crate) use detour;
