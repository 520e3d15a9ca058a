//! The exported functions. Each only names its face and its destination.
//!
//! No export calls another: the loader could bind that call to the C library's function.
//!
//! The header is generated from the files that define `ox_*`, so their doc comments are for C
//! programmers. A host's own exports, such as `__printf_chk`, live with the host.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]
#![allow(clippy::default_constructed_unit_structs, reason = "`Libc` has fields on some hosts")]

#[cfg(not(host = "bare"))]
mod hosted;
pub mod log;
#[cfg(host = "bare")]
mod no_libc;
pub mod portable;
mod safety;
#[cfg(feature = "libc-names")]
mod standard;

/// Defines host-face functions in pairs: one with `...` and one with a `va_list`. Each takes the
/// given parameters and then a format.
#[cfg(feature = "libc-names")]
macro_rules! entry_pairs {
    ($(
        $variadic:ident, $listed:ident ($($parameter:ident: $type:ty),*)
            => $face:expr, $destination:expr;
    )+) => {$(
        #[cfg(host = "ucrt")]
        $crate::host::export_replaceably!($variadic, $listed);

        #[cfg_attr(not(host = "ucrt"), unsafe(no_mangle))]
        unsafe extern "C" fn $listed(
            $($parameter: $type,)* format: *const c_char, args: oxprintf_core::VaList<'_>,
        ) -> c_int {
            // SAFETY: C's contract for this function covers the destination and the arguments.
            unsafe { $crate::host::print($face, $destination, format, args) }
        }

        oxprintf_core::variadic! {
            #[cfg_attr(not(host = "ucrt"), unsafe(no_mangle))]
            unsafe extern "C" fn $variadic(
                $($parameter: $type,)* format: *const c_char, args: ...
            ) -> c_int {
                // SAFETY: as for the twin above.
                unsafe { $crate::host::print($face, $destination, format, args) }
            }
        }
    )+};
}
#[cfg(feature = "libc-names")]
pub(crate) use entry_pairs;
