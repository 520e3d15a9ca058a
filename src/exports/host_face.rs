//! How the functions under the C library's own names are defined.

#[cfg(host = "glibc")]
pub use super::glibc::registered::print;
#[cfg(not(host = "glibc"))]
pub use plain::print;

#[cfg(not(host = "glibc"))]
mod plain {
    use core::ffi::c_int;

    use oxprintf_core::VaList;

    use crate::face::Face;
    use crate::host::Libc;
    use crate::print::Unit;
    use crate::sink::Destination;

    /// # Safety
    /// `format` is null or a terminated string, and `args` match it.
    #[inline(always)]
    pub unsafe fn print<U: Unit>(
        libc: Libc,
        destination: impl Destination<U>,
        format: *const U,
        args: VaList<'_>,
    ) -> c_int {
        // SAFETY: promised by the caller.
        unsafe { crate::print::print(Face::of_host(libc), destination, format, args) }
    }
}

/// Defines host-face functions in pairs: one with `...` and one with a `va_list`. Each takes the
/// given parameters and then a format, which is made of `$unit`.
macro_rules! entry_pairs {
    ($unit:ty: $(
        $variadic:ident, $listed:ident ($($parameter:ident: $type:ty),*)
            => $face:expr, $destination:expr;
    )+) => {$(
        #[cfg(host = "ucrt")]
        $crate::host::export_replaceably!($variadic, $listed);

        #[cfg_attr(not(host = "ucrt"), unsafe(no_mangle))]
        unsafe extern "C" fn $listed(
            $($parameter: $type,)* format: *const $unit, args: oxprintf_core::VaList<'_>,
        ) -> c_int {
            // SAFETY: C's contract for this function covers the destination and the arguments.
            unsafe { $crate::exports::host_face::print($face, $destination, format, args) }
        }

        oxprintf_core::variadic! {
            #[cfg_attr(not(host = "ucrt"), unsafe(no_mangle))]
            unsafe extern "C" fn $variadic(
                $($parameter: $type,)* format: *const $unit, args: ...
            ) -> c_int {
                // SAFETY: as for the twin above.
                unsafe { $crate::exports::host_face::print($face, $destination, format, args) }
            }
        }
    )+};
}
pub(crate) use entry_pairs;
