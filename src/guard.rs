//! What the C runtime's start-up library gives a DLL for Control Flow Guard: the load configuration,
//! and two pointers that the loader replaces with its own checks.

core::arch::global_asm!(
    ".text",
    "2: ret",
    "3: jmp rax",
    ".section .00cfg,\"dr\"",
    ".p2align 3",
    ".globl __guard_check_icall_fptr, __guard_dispatch_icall_fptr, _load_config_used",
    "__guard_check_icall_fptr: .quad 2b",
    "__guard_dispatch_icall_fptr: .quad 3b",
    ".section .rdata,\"dr\"",
    ".p2align 3",
    "_load_config_used: .long 0xc0",
    ".zero 0x6c",
    ".quad __guard_check_icall_fptr, __guard_dispatch_icall_fptr",
    ".quad __guard_fids_table, __guard_fids_count",
    ".long __guard_flags",
    ".zero 12",
    ".quad __guard_iat_table, __guard_iat_count, __guard_longjmp_table, __guard_longjmp_count",
    ".text",
);
