//! The helper on ARM64.

// A function with more than a page of stack calls this first, to touch each of its pages in order.
// `x15` holds its bytes divided by 16, and only `x16` and `x17` may change.
core::arch::global_asm!(
    ".text",
    ".p2align 2",
    "__chkstk:",
    "mov x16, sp",
    "sub x17, x16, x15, lsl #4",
    "2: sub x16, x16, #4096",
    "cmp x16, x17",
    "csel x16, x17, x16, lo",
    "ldr xzr, [x16]",
    "b.hi 2b",
    "ret",
);
