//! The stream functions. `FILE` is as the platform has it, and the C files see to that.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::VaList;

use crate::call::print;
use crate::destination::Stream;
use crate::face::PORTABLE;
use crate::platform::FILE;

#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn __ox_vfprintf(
    file: *mut FILE,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, Stream::new(file), format, args) }
}

#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn __ox_fwrite(
    items: *const c_void,
    size: usize,
    count: usize,
    file: *mut FILE,
) -> usize {
    // SAFETY: the caller gives a stream, and so many items.
    unsafe { Stream::new(file).put_items(items.cast(), size, count) }
}
