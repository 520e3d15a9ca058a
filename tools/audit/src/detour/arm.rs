//! The detour for Arm, where a variadic call has no argument in a float register.

macro_rules! detour {
    ($choose:ident) => {
        core::arch::naked_asm!(
            ".cfi_sections .debug_frame",
            ".cfi_startproc",
            // r4 keeps the stack aligned.
            "push {{r0-r4, lr}}",
            ".cfi_adjust_cfa_offset 24",
            ".cfi_offset lr, -4",
            "bl {choose}",
            "mov r12, r0",
            "pop {{r0-r4, lr}}",
            ".cfi_adjust_cfa_offset -24",
            ".cfi_restore lr",
            "bx r12",
            ".cfi_endproc",
            choose = sym $choose,
        )
    };
}
pub(crate) use detour;
