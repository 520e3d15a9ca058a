//! The detour for x86-64.

macro_rules! detour {
    ($choose:ident) => {
        core::arch::naked_asm!(
            ".cfi_startproc",
            "push rbp",
            ".cfi_def_cfa_offset 16",
            ".cfi_offset rbp, -16",
            "mov rbp, rsp",
            ".cfi_def_cfa_register rbp",
            // al holds the number of vector registers.
            ".irp register, rax, rdi, rsi, rdx, rcx, r8, r9; push \\register; .endr",
            "and rsp, -16",
            "sub rsp, 128",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7; movaps [rsp + 16 * \\n], xmm\\n; .endr",
            "call {choose}",
            "mov r11, rax",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7; movaps xmm\\n, [rsp + 16 * \\n]; .endr",
            "lea rsp, [rbp - 56]",
            ".irp register, r9, r8, rcx, rdx, rsi, rdi, rax, rbp; pop \\register; .endr",
            ".cfi_def_cfa rsp, 8",
            "jmp r11",
            ".cfi_endproc",
            choose = sym $choose,
        )
    };
}
pub(crate) use detour;
