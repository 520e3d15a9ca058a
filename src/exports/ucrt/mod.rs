//! Microsoft's functions. Its headers define nearly all of them inline, by the entries here.

mod array;
mod call;

use core::ffi::{c_char, c_int};
use core::ptr::null_mut;

use oxprintf_core::VaList;

use self::array::Array;
use self::call::{Reporting, to_array, to_secure_array, to_stream, to_truncated_array};
use super::host_face::entry_pairs;
use crate::host::{FILE, Libc, Locale, Mode, export_replaceably};
use crate::sink::Stream;

entry_pairs! {
    c_char:
    printf, vprintf () => Libc::default(), Reporting(Stream::stdout());
    fprintf, vfprintf (file: *mut FILE) => Libc::default(), Reporting(Stream::new(file));
    sprintf, vsprintf (start: *mut c_char) => Libc::default(), Array::legacy(start, usize::MAX);
    snprintf, vsnprintf (start: *mut c_char, size: usize) => Libc::default(), Array::standard(start, size);
    _snprintf, _vsnprintf (start: *mut c_char, size: usize) => Libc::default(), Array::legacy(start, size);
    _scprintf, _vscprintf () => Libc::default(), Array::standard(null_mut(), 0);
}

/// Defines entries that take an option word, the given parameters, a format of `$unit`, a locale
/// and a `va_list`.
macro_rules! common_entries {
    ($unit:ty: $($name:ident ($($parameter:ident: $type:ty),*) => $call:ident $(, $mode:ident)*;)+) => {$(
        export_replaceably!($name);

        unsafe extern "C" fn $name(
            options: u64, $($parameter: $type,)* format: *const $unit, locale: *const Locale,
            args: VaList<'_>,
        ) -> c_int {
            // SAFETY: the UCRT's contract for this function covers every parameter.
            unsafe {
                let libc = Libc::new(options, locale)$(.with(Mode::$mode))*;
                $call(libc, $($parameter,)* format, args)
            }
        }
    )+};
}

common_entries! {
    c_char:
    __stdio_common_vfprintf (file: *mut FILE) => to_stream;
    __stdio_common_vfprintf_s (file: *mut FILE) => to_stream, Checked;
    __stdio_common_vfprintf_p (file: *mut FILE) => to_stream, Checked, Positional;
    __stdio_common_vsprintf (start: *mut c_char, size: usize) => to_array;
    __stdio_common_vsprintf_s (start: *mut c_char, size: usize) => to_secure_array, Checked;
    __stdio_common_vsprintf_p (start: *mut c_char, size: usize) => to_array, Checked, Positional;
    __stdio_common_vsnprintf_s (start: *mut c_char, size: usize, limit: usize)
        => to_truncated_array, Checked;
}

#[cfg(wide)]
common_entries! {
    u16:
    __stdio_common_vfwprintf (file: *mut FILE) => to_stream;
    __stdio_common_vfwprintf_s (file: *mut FILE) => to_stream, Checked;
    __stdio_common_vfwprintf_p (file: *mut FILE) => to_stream, Checked, Positional;
    __stdio_common_vswprintf (start: *mut u16, size: usize) => to_array;
    __stdio_common_vswprintf_s (start: *mut u16, size: usize) => to_secure_array, Checked;
    __stdio_common_vswprintf_p (start: *mut u16, size: usize) => to_array, Checked, Positional;
    __stdio_common_vsnwprintf_s (start: *mut u16, size: usize, limit: usize)
        => to_truncated_array, Checked;
}
