//! The detour for AArch64.

macro_rules! detour {
    ($choose:ident) => {
        core::arch::naked_asm!(
            ".cfi_startproc",
            "stp x29, x30, [sp, #-208]!",
            ".cfi_def_cfa_offset 208",
            ".cfi_offset x29, -208",
            ".cfi_offset x30, -200",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
            "str x\\n, [sp, #16 + 8 * \\n]",
            "str q\\n, [sp, #80 + 16 * \\n]",
            ".endr",
            "bl {choose}",
            "mov x16, x0",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
            "ldr x\\n, [sp, #16 + 8 * \\n]",
            "ldr q\\n, [sp, #80 + 16 * \\n]",
            ".endr",
            "ldp x29, x30, [sp], #208",
            ".cfi_def_cfa_offset 0",
            ".cfi_restore x29",
            ".cfi_restore x30",
            "br x16",
            ".cfi_endproc",
            choose = sym $choose,
        )
    };
}
pub(crate) use detour;
