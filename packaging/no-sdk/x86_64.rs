//! The helpers on x86-64.

// A function with more than a page of stack calls this first, to touch each of its `rax` bytes'
// pages in order.
core::arch::global_asm!(
    ".text",
    "__chkstk:",
    "lea r10, [rsp + 8]",
    "mov r11, r10",
    "sub r11, rax",
    "2: sub r10, 4096",
    "cmp r10, r11",
    "cmovb r10, r11",
    "test [r10], al",
    "cmp r10, r11",
    "jne 2b",
    "ret",
);

// Code that touches a float refers to this.
core::arch::global_asm!(
    ".section .data,\"dw\",discard,_fltused",
    ".globl _fltused",
    "_fltused: .long 0",
    ".text",
);
