//! Symbols that Rust cannot define. A `discard` section is one of which the linker keeps any copy.

// A function with more than a page of stack calls this first, to touch each of its `rax` bytes'
// pages in order. Neither the DLL nor MinGW has one. It is local, so it replaces nobody's own.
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

// Code that touches a float refers to this, and the DLL has no start-up library to define it.
core::arch::global_asm!(
    ".section .data,\"dw\",discard,_fltused",
    ".globl _fltused",
    "_fltused: .long 0",
    ".text",
);

/// Gives functions their C names, in a way that lets the static library link:
///
/// - <stdio.h> defines `printf` in every object that calls it, so ours must yield to a second one.
/// - It imports the functions behind those, so the `__imp_` pointer must be ours too.
#[cfg(exports = "standard")]
macro_rules! export_replaceably {
    ($($name:ident),+) => {$(
        mod $name {
            struct Address(#[allow(dead_code)] *const ());
            // SAFETY: it is the address of a function, and never changes.
            unsafe impl Sync for Address {}
            static ADDRESS: Address = Address(super::$name as *const ());

            core::arch::global_asm!(
                concat!(".section .text,\"xr\",discard,", stringify!($name)),
                concat!(".globl ", stringify!($name)),
                concat!(stringify!($name), ": jmp [rip + {}]"),
                concat!(".section .rdata,\"dr\",discard,__imp_", stringify!($name)),
                concat!(".globl __imp_", stringify!($name)),
                ".p2align 3",
                concat!("__imp_", stringify!($name), ": .quad ", stringify!($name)),
                ".text",
                sym ADDRESS,
            );
        }
    )+};
}
#[cfg(exports = "standard")]
pub(crate) use export_replaceably;
