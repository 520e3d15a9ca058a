//! The stubs for Arm and AArch64.

#[cfg(stub = "arm")]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            // Arm unwinds by tables of its own, so this description is only for debuggers.
            ".cfi_sections .debug_frame",
            ".cfi_startproc",
            ".if {unwinds}; .fnstart; .pad #12; .save {{lr}}; .endif",
            // Pushed just below the stack arguments, the registers join them in one array. The first
            // one stays where it is, and lends its place to the return address.
            "push {{r1-r3}}",
            ".cfi_adjust_cfa_offset 12",
            "push {{lr}}",
            ".cfi_adjust_cfa_offset 4",
            ".cfi_offset lr, -16",
            "mov r2, sp",
            "bl {target}",
            "ldr r3, [sp]",
            "add sp, #16",
            ".cfi_adjust_cfa_offset -16",
            ".cfi_register lr, r3",
            "bx r3",
            ".cfi_endproc",
            ".if {unwinds}; .fnend; .endif",
            unwinds = const cfg!(unix) as u8,
            target = sym $target,
        )
    };
}

#[cfg(stub = "aapcs64")]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".cfi_startproc",
            "stp x29, x30, [sp, #-208]!",
            ".cfi_def_cfa_offset 208",
            ".cfi_offset x29, -208",
            ".cfi_offset x30, -200",
            "mov x29, sp",
            ".if {has_floats}",
            "stp q0, q1, [sp, #16]",
            "stp q2, q3, [sp, #48]",
            "stp q4, q5, [sp, #80]",
            "stp q6, q7, [sp, #112]",
            ".endif",
            "stp x0, x1, [sp, #144]",
            "stp x2, x3, [sp, #160]",
            "stp x4, x5, [sp, #176]",
            "stp x6, x7, [sp, #192]",
            "add x0, sp, #208",
            "bl {target}",
            "ldp x29, x30, [sp], #208",
            ".cfi_def_cfa_offset 0",
            ".cfi_restore x29",
            ".cfi_restore x30",
            "ret",
            ".cfi_endproc",
            has_floats = const cfg!(target_feature = "neon") as u8,
            target = sym $target,
        )
    };
}

/// Stored just below the stack arguments, the registers join them in one array.
#[cfg(stub = "arm64")]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".if {has_seh}", ".seh_proc {name}", ".else", ".cfi_startproc", ".endif",
            "stp x29, x30, [sp, #-80]!",
            ".if {has_seh}", ".seh_save_fplr_x 80", ".endif",
            "mov x29, sp",
            ".if {has_seh}", ".seh_set_fp", ".seh_endprologue",
            ".else", ".cfi_def_cfa_offset 80", ".cfi_offset x29, -80", ".cfi_offset x30, -72", ".endif",
            "stp x0, x1, [sp, #16]",
            "stp x2, x3, [sp, #32]",
            "stp x4, x5, [sp, #48]",
            "stp x6, x7, [sp, #64]",
            "add x0, sp, #16",
            "bl {target}",
            ".if {has_seh}", ".seh_startepilogue", ".endif",
            "ldp x29, x30, [sp], #80",
            ".if {has_seh}", ".seh_save_fplr_x 80", ".seh_endepilogue", "ret", ".seh_endproc",
            ".else", "ret", ".cfi_endproc", ".endif",
            has_seh = const cfg!(not(target_vendor = "apple")) as u8,
            name = sym $name,
            target = sym $target,
        )
    };
}
