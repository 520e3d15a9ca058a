//! Symbols that Rust cannot define. A `discard` section is one of which the linker keeps any copy.

/// Gives functions their C names, in a way that lets the static library link:
///
/// - <stdio.h> defines `printf` in every object that calls it, so ours must yield to a second one.
/// - It imports the functions behind those, so the `__imp_` pointer must be ours too.
///
/// `$prefix` starts the symbol of a C function, and `$jump` goes to the address that `{0}` holds.
macro_rules! define_symbols {
    ($prefix:literal, $jump:literal, $($name:ident),+) => {$(
        mod $name {
            struct Address(#[allow(dead_code)] *const ());
            // SAFETY: it is the address of a function, and never changes.
            unsafe impl Sync for Address {}
            static ADDRESS: Address = Address(super::$name as *const ());

            core::arch::global_asm!(
                concat!(".section .text,\"xr\",discard,", $prefix, stringify!($name)),
                concat!(".globl ", $prefix, stringify!($name)),
                ".p2align 4",
                concat!($prefix, stringify!($name), ": ", $jump),
                concat!(".section .rdata,\"dr\",discard,__imp_", $prefix, stringify!($name)),
                concat!(".globl __imp_", $prefix, stringify!($name)),
                ".p2align 3",
                concat!("__imp_", $prefix, stringify!($name), ": .dc.a ", $prefix, stringify!($name)),
                ".text",
                sym ADDRESS,
            );
        }
    )+};
}
pub(crate) use define_symbols;
