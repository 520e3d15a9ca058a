//! The functions that allocate.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null_mut;

use oxprintf_core::{VaList, variadic};

use super::floats::print_any_floats;
use crate::destination::{Allocated, BufferOrHeap};
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::face::HOST;

entry_pairs! {
    print_any_floats, c_char:
    asprintf, vasprintf (result: *mut *mut c_char) => HOST, Allocated::new(result);
    _asprintf_r, _vasprintf_r (_reent: *mut c_void, result: *mut *mut c_char)
        => HOST, Allocated::new(result);
}

/// newlib's `asnprintf`. The text is in `buffer` if it fits `*size` bytes, and otherwise in a new
/// block. `*size` becomes its length.
///
/// # Safety
/// C's contract for that function holds.
unsafe fn in_buffer_or_heap(
    buffer: *mut c_char,
    size: *mut usize,
    format: *const c_char,
    args: VaList<'_>,
) -> *mut c_char {
    // SAFETY: promised by the caller.
    unsafe {
        let Some(size) = size.as_mut() else { return null_mut() };
        let mut text = null_mut();
        let destination =
            BufferOrHeap::new(buffer, if buffer.is_null() { 0 } else { *size }, &raw mut text);
        if let length @ 0..=c_int::MAX = print_any_floats(HOST, destination, format, args) {
            *size = length as usize;
        }
        text
    }
}

/// Defines `asnprintf` and its `v` form, with these parameters in front.
macro_rules! asnprintf_pair {
    ($variadic:ident, $listed:ident ($($parameter:ident: $type:ty),*)) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $listed(
            $($parameter: $type,)* buffer: *mut c_char, size: *mut usize, format: *const c_char,
            args: VaList<'_>,
        ) -> *mut c_char {
            // SAFETY: it is that function.
            unsafe { in_buffer_or_heap(buffer, size, format, args) }
        }

        variadic! {
            #[unsafe(no_mangle)]
            unsafe extern "C" fn $variadic(
                $($parameter: $type,)* buffer: *mut c_char, size: *mut usize, format: *const c_char,
                args: ...
            ) -> *mut c_char {
                // SAFETY: it is that function.
                unsafe { in_buffer_or_heap(buffer, size, format, args) }
            }
        }
    };
}
asnprintf_pair!(asnprintf, vasnprintf());
asnprintf_pair!(_asnprintf_r, _vasnprintf_r(_reent: *mut c_void));
