//! The detour for s390x, where the caller gives room for the registers.

macro_rules! detour {
    ($choose:ident) => {
        core::arch::naked_asm!(
            ".cfi_startproc",
            "stmg %r2, %r15, 16(%r15)",
            ".cfi_offset %r14, -48",
            ".cfi_offset %r15, -40",
            ".irp n, 0, 2, 4, 6; std %f\\n, 128 + 4 * \\n(%r15); .endr",
            "aghi %r15, -160",
            ".cfi_def_cfa_offset 320",
            "brasl %r14, {choose}",
            "lgr %r1, %r2",
            "lmg %r2, %r15, 176(%r15)",
            ".cfi_def_cfa_offset 160",
            ".irp n, 0, 2, 4, 6; ld %f\\n, 128 + 4 * \\n(%r15); .endr",
            "br %r1",
            ".cfi_endproc",
            choose = sym $choose,
        )
    };
}
pub(crate) use detour;
