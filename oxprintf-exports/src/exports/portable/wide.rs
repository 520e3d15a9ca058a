//! The portable face, for wide text.

use core::ffi::c_int;

use oxprintf_core::internal::WideUnit as wchar_t;
use oxprintf_core::{VaList, variadic};

use super::size_t;
use crate::call::print;
use crate::destination::wide::WideArray;
use crate::face::PORTABLE;
use crate::platform::WideEnding::Overflows;

variadic! {
    /// Stores at most `size` units in `buffer`, the terminator included. `%s` takes UTF-8, and `%ls`
    /// a wide string. Text that does not fit is cut, and gives -1 with EOVERFLOW.
    #[cfg_attr(not(by_table), unsafe(no_mangle))]
    pub unsafe extern "C" fn ox_swprintf(
        buffer: *mut wchar_t,
        size: size_t,
        format: *const wchar_t,
        args: ...
    ) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, WideArray::new(buffer, size, Overflows), format, args) }
    }
}

/// `ox_swprintf` with a `va_list`.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_vswprintf(
    buffer: *mut wchar_t,
    size: size_t,
    format: *const wchar_t,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, WideArray::new(buffer, size, Overflows), format, args) }
}
