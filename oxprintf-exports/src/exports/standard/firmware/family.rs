//! The functions that print to a buffer, a stream or a descriptor. Of a `_reent` they need only its
//! stdout. Those that end in `_chk` are what `_FORTIFY_SOURCE` makes a program call.

use core::ffi::{c_char, c_int};

use oxprintf_core::VaList;

use super::floats::{print_any_floats, with_doubles};
use crate::call;
use crate::destination::fortified_array::{FortifiedArray, within};
use crate::destination::{CharArray, Stream};
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::face::PORTABLE;
use crate::platform::{self, FILE, File, Reent};

entry_pairs! {
    print_any_floats, c_char:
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

#[cfg(exports = "standard/firmware/wide")]
use {crate::destination::wide, crate::platform::WideEnding, oxprintf_core::internal::WideUnit};
// A stream gets the text of these as UTF-8.
#[cfg(exports = "standard/firmware/wide")]
entry_pairs! {
    call::print, WideUnit:
    wprintf, vwprintf () => PORTABLE, Stream::stdout();
    _wprintf_r, _vwprintf_r (reent: *mut Reent) => PORTABLE, stdout_of(reent);
    fwprintf, vfwprintf (file: *mut FILE) => PORTABLE, Stream::new(file);
    _fwprintf_r, _vfwprintf_r (_reent: *mut Reent, file: *mut FILE) => PORTABLE, Stream::new(file);
    swprintf, vswprintf (buffer: *mut WideUnit, size: usize)
        => PORTABLE, wide::WideArray::new(buffer, size, WideEnding::Overflows);
    _swprintf_r, _vswprintf_r (_reent: *mut Reent, buffer: *mut WideUnit, size: usize)
        => PORTABLE, wide::WideArray::new(buffer, size, WideEnding::Overflows);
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

entry_pairs! {
    print_any_floats, c_char:
    __sprintf_chk, __vsprintf_chk (buffer: *mut c_char, _flag: c_int, object: usize)
        => PORTABLE, FortifiedArray::new(buffer, object);
    __snprintf_chk, __vsnprintf_chk (buffer: *mut c_char, size: usize, _flag: c_int, object: usize)
        => PORTABLE, CharArray::bounded(buffer, within(size, object));
}

/// # Safety
/// `reent` is null or valid.
unsafe fn stdout_of(reent: *mut Reent) -> Stream {
    // SAFETY: promised by the caller.
    Stream(File::hook_or(|| unsafe { platform::stdout_of(reent) }))
}

fn descriptor(number: c_int) -> Stream {
    Stream(File(platform::descriptor(number)))
}
