//! The `__*_chk` exports, which `_FORTIFY_SOURCE` makes a program call.

use core::ffi::{c_char, c_int};

use super::forward::print_or_forward;
use crate::destination::fortified_array::{FortifiedArray, within};
use crate::destination::{Allocated, CharArray, Descriptor, Stream};
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::face::Face;
use crate::platform::{FILE, Libc};

fn level(flag: c_int) -> Face {
    Face(Some(Libc::PLAIN.with(if flag > 0 { Libc::FORTIFIED } else { 0 })))
}

entry_pairs! {
    print_or_forward, c_char:
    __printf_chk, __vprintf_chk (flag: c_int) => level(flag), Stream::stdout();
    __fprintf_chk, __vfprintf_chk (file: *mut FILE, flag: c_int) => level(flag), Stream::new(file);
    __dprintf_chk, __vdprintf_chk (descriptor: c_int, flag: c_int)
        => level(flag), Descriptor(descriptor);
    __asprintf_chk, __vasprintf_chk (result: *mut *mut c_char, flag: c_int)
        => level(flag), Allocated::new(result);
    __sprintf_chk, __vsprintf_chk (buffer: *mut c_char, flag: c_int, object: usize)
        => level(flag), FortifiedArray::new(buffer, object);
    __snprintf_chk, __vsnprintf_chk (buffer: *mut c_char, size: usize, flag: c_int, object: usize)
        => level(flag), CharArray::bounded(buffer, within(size, object));
}

#[cfg(exports = "standard/glibc/wide")]
use {
    crate::destination::wide::WideArray, crate::platform::wide_ending,
    oxprintf_core::internal::WideUnit,
};
#[cfg(exports = "standard/glibc/wide")]
entry_pairs! {
    print_or_forward, WideUnit:
    __wprintf_chk, __vwprintf_chk (flag: c_int) => level(flag), Stream::stdout();
    __fwprintf_chk, __vfwprintf_chk (file: *mut FILE, flag: c_int) => level(flag), Stream::new(file);
    __swprintf_chk, __vswprintf_chk (buffer: *mut WideUnit, size: usize, flag: c_int, object: usize)
        => level(flag), WideArray::new(buffer, within(size, object), wide_ending());
}
