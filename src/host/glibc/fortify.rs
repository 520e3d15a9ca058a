//! The `__*_chk` exports, which `_FORTIFY_SOURCE` makes a program call.

use core::ffi::{c_char, c_int};

use super::{FILE, Libc, buffer_overflow};
use crate::exports::entry_pairs;
use crate::sink::{Allocated, CharArray, Descriptor, Stream};

/// An unknown object size is `SIZE_MAX`, which passes.
#[inline(always)]
fn within(size: usize, object_size: usize) -> usize {
    if size > object_size {
        buffer_overflow();
    }
    size
}

fn level(fortify_level: c_int) -> Libc {
    Libc { fortify_level }
}

entry_pairs! {
    __printf_chk, __vprintf_chk (flag: c_int) => level(flag), Stream::stdout();
    __fprintf_chk, __vfprintf_chk (file: *mut FILE, flag: c_int) => level(flag), Stream::new(file);
    __dprintf_chk, __vdprintf_chk (descriptor: c_int, flag: c_int)
        => level(flag), Descriptor(descriptor);
    __asprintf_chk, __vasprintf_chk (result: *mut *mut c_char, flag: c_int)
        => level(flag), Allocated::new(result);
    __sprintf_chk, __vsprintf_chk (buffer: *mut c_char, flag: c_int, object_size: usize)
        => level(flag), CharArray::checked(buffer, within(object_size.max(1), object_size));
    __snprintf_chk, __vsnprintf_chk (buffer: *mut c_char, size: usize, flag: c_int, object: usize)
        => level(flag), CharArray::bounded(buffer, within(size, object));
}
