//! The helpers on 32-bit x86.

// A function with more than a page of stack calls this first. It takes `eax` bytes, touches each of
// their pages in order, and changes no other register.
core::arch::global_asm!(
    ".text",
    "__chkstk:",
    "push ecx",
    "lea ecx, [esp + 8]",
    "neg eax",
    "add eax, ecx",
    "2: sub ecx, 4096",
    "cmp ecx, eax",
    "cmovb ecx, eax",
    "test [ecx], al",
    "cmp ecx, eax",
    "jne 2b",
    "pop ecx",
    "xchg esp, eax",
    "push dword ptr [eax]",
    "ret",
);

// 64-bit division. Rust's own runtime has it under other names, which leave their arguments behind.
// That runtime calls these too, from objects of its own, so they cannot be local.
core::arch::global_asm!(
    ".macro divide name, by",
    ".section .text,\"xr\",discard,\\name",
    ".globl \\name",
    "\\name:",
    ".rept 4; push dword ptr [esp + 16]; .endr",
    "call \\by",
    "add esp, 16",
    "ret 16",
    ".endm",
    "divide __aulldiv, ___udivdi3",
    "divide __aullrem, ___umoddi3",
    ".text",
);

// Code that touches a float refers to this.
core::arch::global_asm!(
    ".section .data,\"dw\",discard,__fltused",
    ".globl __fltused",
    "__fltused: .long 0",
    ".text",
);
