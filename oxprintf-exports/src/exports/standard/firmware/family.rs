//! The functions that print to a buffer, a stream or a descriptor. None needs its `_reent`: newlib's own
//! `_printf_r` finds the stdout in there. Those that end in `_chk` are for `_FORTIFY_SOURCE`.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::VaList;

use super::floats::print_any_floats;
use crate::call;
use crate::destination::fortified_array::{FortifiedArray, within};
use crate::destination::{CharArray, Stream};
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::face::{Face, HOST};
use crate::platform::{self, FILE, File};

entry_pairs! {
    print_any_floats, c_char:
    _sprintf_r, _vsprintf_r (_reent: *mut c_void, buffer: *mut c_char)
        => HOST, CharArray::unbounded(buffer);
    _snprintf_r, _vsnprintf_r (_reent: *mut c_void, buffer: *mut c_char, size: usize)
        => HOST, CharArray::bounded(buffer, size);
    fprintf, vfprintf (file: *mut FILE) => HOST, Stream::new(file);
    dprintf, vdprintf (number: c_int) => HOST, descriptor(number);
    _dprintf_r, _vdprintf_r (_reent: *mut c_void, number: c_int) => HOST, descriptor(number);
}

entry_pairs! {
    print_or_answer, c_char:
    _fprintf_r, _vfprintf_r (_reent: *mut c_void, file: *mut FILE) => HOST, file;
}

/// # Safety
/// As for [`call::print`], and `file` is null or an open stream.
unsafe fn print_or_answer(
    face: Face,
    file: *mut FILE,
    format: *const c_char,
    mut args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        if platform::answer_query(file, format, &mut args) {
            return 0;
        }
        call::print(face, Stream::new(file), format, args)
    }
}

#[cfg(exports = "standard/firmware/wide")]
use {crate::destination::wide, crate::platform::WideEnding, oxprintf_core::internal::WideUnit};
// A stream gets the text of these as UTF-8.
#[cfg(exports = "standard/firmware/wide")]
entry_pairs! {
    call::print, WideUnit:
    wprintf, vwprintf () => HOST, Stream::stdout();
    fwprintf, vfwprintf (file: *mut FILE) => HOST, Stream::new(file);
    _fwprintf_r, _vfwprintf_r (_reent: *mut c_void, file: *mut FILE) => HOST, Stream::new(file);
    swprintf, vswprintf (buffer: *mut WideUnit, size: usize)
        => HOST, wide::WideArray::new(buffer, size, WideEnding::Overflows);
    _swprintf_r, _vswprintf_r (_reent: *mut c_void, buffer: *mut WideUnit, size: usize)
        => HOST, wide::WideArray::new(buffer, size, WideEnding::Overflows);
}

/// picolibc's `vfprintf` for doubles, whichever one the program has chosen.
#[unsafe(no_mangle)]
unsafe extern "C" fn __d_vfprintf(
    file: *mut FILE,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: C's contract for this function covers the stream and the arguments.
    unsafe { call::print(HOST, Stream::new(file), format, args) }
}

entry_pairs! {
    print_any_floats, c_char:
    __sprintf_chk, __vsprintf_chk (buffer: *mut c_char, _flag: c_int, object: usize)
        => HOST, FortifiedArray::new(buffer, object);
    __snprintf_chk, __vsnprintf_chk (buffer: *mut c_char, size: usize, _flag: c_int, object: usize)
        => HOST, CharArray::bounded(buffer, within(size, object));
}

fn descriptor(number: c_int) -> Stream {
    Stream(File(Some(platform::descriptor(number))))
}
