//! How the functions under the C library's own names are defined.

/// Defines functions in pairs: one with `...` and one with a `va_list`. Each takes the given
/// parameters and then a format, which is made of `$unit`. Each only calls `$print`.
#[allow(unused_macros, reason = "the audit library has none of them")]
macro_rules! entry_pairs {
    ($print:path, $unit:ty: $(
        $variadic:ident, $listed:ident ($($parameter:ident: $type:ty),*)
            => $face:expr, $destination:expr;
    )+) => {$(
        #[cfg(platform = "ucrt")]
        $crate::platform::export_replaceably!($variadic, $listed);

        #[cfg_attr(not(platform = "ucrt"), unsafe(no_mangle))]
        unsafe extern "C" fn $listed(
            $($parameter: $type,)* format: *const $unit, args: oxprintf_core::VaList<'_>,
        ) -> core::ffi::c_int {
            // SAFETY: C's contract for this function covers the destination and the arguments.
            unsafe { $print($face, $destination, format, args) }
        }

        oxprintf_core::variadic! {
            #[cfg_attr(not(platform = "ucrt"), unsafe(no_mangle))]
            unsafe extern "C" fn $variadic(
                $($parameter: $type,)* format: *const $unit, args: ...
            ) -> core::ffi::c_int {
                // SAFETY: as for the twin above.
                unsafe { $print($face, $destination, format, args) }
            }
        }
    )+};
}
pub(crate) use entry_pairs;
