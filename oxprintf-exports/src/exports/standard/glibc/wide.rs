//! The `__*_chk` exports that take a wide format, and the way to glibc's own wide functions.

use core::ffi::c_int;

use oxprintf_core::VaList;
use oxprintf_core::internal::WideUnit;

use super::fortify::level;
use super::forward::{Forward, in_glibc, print};
use crate::destination::Stream;
use crate::destination::fortified_array::within;
use crate::destination::wide::WideArray;
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::platform::{FILE, wide_ending};

entry_pairs! {
    WideUnit:
    __wprintf_chk, __vwprintf_chk (flag: c_int) => level(flag), Stream::stdout();
    __fwprintf_chk, __vfwprintf_chk (file: *mut FILE, flag: c_int) => level(flag), Stream::new(file);
    __swprintf_chk, __vswprintf_chk (buffer: *mut WideUnit, size: usize, flag: c_int, object: usize)
        => level(flag), WideArray::new(buffer, within(size, object), wide_ending());
}

impl Forward<WideUnit> for Stream {
    unsafe fn forward(self, flag: c_int, format: *const WideUnit, args: VaList<'_>) -> c_int {
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { in_glibc!(__vfwprintf_chk(self.0.0, flag, format, args)) }
    }
}

impl Forward<WideUnit> for WideArray {
    unsafe fn forward(self, flag: c_int, format: *const WideUnit, args: VaList<'_>) -> c_int {
        let (start, size) = self.into_raw();
        // SAFETY: promised by the caller, and by whoever made the destination.
        unsafe { in_glibc!(__vswprintf_chk(start, size, flag, size, format, args)) }
    }
}
