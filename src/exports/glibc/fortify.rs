//! The `__*_chk` exports, which `_FORTIFY_SOURCE` makes a program call.

use core::ffi::{c_char, c_int};

use crate::exports::host_face::entry_pairs;
use crate::host::{FILE, Libc, buffer_overflow};
use crate::sink::{Allocated, CharArray, Checked, Descriptor, Stream};

/// An unknown object size is `SIZE_MAX`, which passes.
#[inline(always)]
fn within(size: usize, object_size: usize) -> usize {
    if size > object_size {
        buffer_overflow();
    }
    size
}

fn level(flag: c_int) -> Libc {
    if flag > 0 { Libc::Fortified } else { Libc::Plain }
}

entry_pairs! {
    c_char:
    __printf_chk, __vprintf_chk (flag: c_int) => level(flag), Stream::stdout();
    __fprintf_chk, __vfprintf_chk (file: *mut FILE, flag: c_int) => level(flag), Stream::new(file);
    __dprintf_chk, __vdprintf_chk (descriptor: c_int, flag: c_int)
        => level(flag), Descriptor::of_host(descriptor);
    __asprintf_chk, __vasprintf_chk (result: *mut *mut c_char, flag: c_int)
        => level(flag), Allocated::new(result);
    __sprintf_chk, __vsprintf_chk (buffer: *mut c_char, flag: c_int, object: usize)
        => level(flag), Checked(CharArray::bounded(buffer, within(object.max(1), object)));
    __snprintf_chk, __vsnprintf_chk (buffer: *mut c_char, size: usize, flag: c_int, object: usize)
        => level(flag), CharArray::bounded(buffer, within(size, object));
}

#[cfg(wide)]
entry_pairs! {
    oxprintf_core::engine::WideUnit:
    __wprintf_chk, __vwprintf_chk (flag: c_int) => level(flag), Stream::stdout();
    __fwprintf_chk, __vfwprintf_chk (file: *mut FILE, flag: c_int) => level(flag), Stream::new(file);
    __swprintf_chk, __vswprintf_chk
        (buffer: *mut oxprintf_core::engine::WideUnit, size: usize, flag: c_int, object: usize)
        => level(flag),
            crate::sink::WideArray::new(buffer, within(size, object), crate::host::wide_ending());
}
