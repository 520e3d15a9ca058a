//! The functions that print to a buffer, a stream or a descriptor. Of a `_reent` they need only its
//! stdout.

use core::ffi::{c_char, c_int};

use oxprintf_core::VaList;

use super::floats::{print, with_doubles};
use super::streams::{descriptor, stdout_of};
use crate::call;
use crate::destination::{CharArray, Stream};
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::face::PORTABLE;
use crate::platform::{FILE, Reent};

entry_pairs! {
    c_char:
    _printf_r, _vprintf_r (reent: *mut Reent) => PORTABLE, stdout_of(reent);
    _sprintf_r, _vsprintf_r (_reent: *mut Reent, buffer: *mut c_char)
        => PORTABLE, CharArray::unbounded(buffer);
    _snprintf_r, _vsnprintf_r (_reent: *mut Reent, buffer: *mut c_char, size: usize)
        => PORTABLE, CharArray::bounded(buffer, size);
    fprintf, vfprintf (file: *mut FILE) => PORTABLE, Stream::new(file);
    _fprintf_r, _vfprintf_r (_reent: *mut Reent, file: *mut FILE) => PORTABLE, Stream::new(file);
    dprintf, vdprintf (number: c_int) => PORTABLE, descriptor(number);
    _dprintf_r, _vdprintf_r (_reent: *mut Reent, number: c_int) => PORTABLE, descriptor(number);
}

/// picolibc's `vfprintf` for doubles, whichever one the program has chosen.
#[unsafe(no_mangle)]
unsafe extern "C" fn __d_vfprintf(
    file: *mut FILE,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: C's contract for this function covers the stream and the arguments.
    unsafe { call::print(PORTABLE, Stream::new(file), format, args) }
}

/// The same for `printf_float`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __f_vfprintf(
    file: *mut FILE,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: C's contract for this function covers the stream and the arguments.
    unsafe {
        with_doubles(format, args, &mut |args| {
            call::print(PORTABLE, Stream::new(file), format, args)
        })
    }
}

/// picolibc's `putchar` is a macro that calls this, and it must go where `printf` goes.
#[unsafe(no_mangle)]
unsafe extern "C" fn fputc(character: c_int, file: *mut FILE) -> c_int {
    // SAFETY: the caller gives an open stream.
    unsafe { Stream::new(file) }.put(character)
}
