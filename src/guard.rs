//! What the C runtime's start-up library gives a DLL for Control Flow Guard: the load configuration,
//! and two pointers that the loader replaces with its own checks. Only x86-64 calls the second.

/// `$c` is what the name of a C object starts with. `$handlers` are the fields for SafeSEH.
macro_rules! load_configuration {
    ($c:literal, $dispatch:literal, $handlers:literal) => {
        core::arch::global_asm!(
            ".text",
            ".p2align 2",
            "2: ret",
            concat!("3: ", $dispatch),
            ".section .00cfg,\"dr\"",
            ".p2align 3",
            concat!(".globl ", $c, "__guard_check_icall_fptr, ", $c, "__guard_dispatch_icall_fptr"),
            concat!($c, "__guard_check_icall_fptr: .dc.a 2b"),
            concat!($c, "__guard_dispatch_icall_fptr: .dc.a 3b"),
            ".section .rdata,\"dr\"",
            ".p2align 3",
            concat!(".globl ", $c, "_load_config_used"),
            concat!($c, "_load_config_used:"),
            "4: .long 5f - 4b",
            ".zero 28 + 8 * {word}",
            concat!(".dc.a ", $handlers),
            concat!(".dc.a ", $c, "__guard_check_icall_fptr, ", $c, "__guard_dispatch_icall_fptr"),
            concat!(".dc.a ", $c, "__guard_fids_table, ", $c, "__guard_fids_count"),
            concat!(".long ", $c, "__guard_flags"),
            ".zero 12",
            concat!(".dc.a ", $c, "__guard_iat_table, ", $c, "__guard_iat_count"),
            concat!(".dc.a ", $c, "__guard_longjmp_table, ", $c, "__guard_longjmp_count"),
            "5:",
            ".text",
            word = const size_of::<usize>(),
        );
    };
}

cfg_select! {
    target_arch = "x86" => { load_configuration!("_", "", "___safe_se_handler_table, ___safe_se_handler_count"); }
    target_arch = "x86_64" => { load_configuration!("", "jmp rax", "0, 0"); }
    _ => { load_configuration!("", "", "0, 0"); }
}
