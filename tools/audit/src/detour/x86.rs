//! The detour for x86, which has all arguments on the stack.

macro_rules! detour {
    ($choose:ident) => {
        core::arch::naked_asm!(
            ".cfi_startproc",
            "sub esp, 12",
            ".cfi_adjust_cfa_offset 12",
            "call {choose}",
            "add esp, 12",
            ".cfi_adjust_cfa_offset -12",
            "jmp eax",
            ".cfi_endproc",
            choose = sym $choose,
        )
    };
}
pub(crate) use detour;
