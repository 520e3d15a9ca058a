//! The stub for s390x.

#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".cfi_startproc",
            "stmg %r2, %r15, 16(%r15)",
            ".cfi_offset %r14, -48",
            ".cfi_offset %r15, -40",
            "std %f0, 128(%r15)",
            "std %f2, 136(%r15)",
            "std %f4, 144(%r15)",
            "std %f6, 152(%r15)",
            "lgr %r2, %r15",
            // A frame for the callee, and room for the `va_list` object.
            "aghi %r15, -192",
            ".cfi_def_cfa_offset 352",
            "brasl %r14, {target}",
            "lmg %r14, %r15, 304(%r15)",
            ".cfi_def_cfa_offset 160",
            "br %r14",
            ".cfi_endproc",
            target = sym $target,
        )
    };
}
