//! The functions that take a narrow format, and how those named `__stdio_common_*` are defined.

use core::ffi::c_char;
use core::ptr::null_mut;

use super::array::Array;
use super::checks::{Reporting, to_array, to_secure_array, to_stream, to_truncated_array};
use crate::call::print;
use crate::destination::Stream;
use crate::exports::standard::entry_pairs::entry_pairs;
use crate::face::{Face, HOST};
use crate::platform::{FILE, Libc, Mode};

/// Defines entries that take an option word, the given parameters, a format of `$unit`, a locale
/// and a `va_list`.
macro_rules! common_entries {
    ($unit:ty: $($name:ident ($($parameter:ident: $type:ty),*) => $call:ident $(, $mode:ident)*;)+) => {$(
        $crate::platform::export_replaceably!($name);

        unsafe extern "C" fn $name(
            options: u64, $($parameter: $type,)* format: *const $unit,
            locale: *const $crate::platform::Locale,
            args: oxprintf_core::VaList<'_>,
        ) -> core::ffi::c_int {
            // SAFETY: the UCRT's contract for this function covers every parameter.
            unsafe {
                let libc = $crate::platform::Libc::new(options, locale)
                    $(.with($crate::platform::Mode::$mode))*;
                $call(libc, $($parameter,)* format, args)
            }
        }
    )+};
}

pub(super) use common_entries;

fn to_buffer() -> Face {
    Face(Some(Libc::BY_NAME.with(Mode::ToBuffer)))
}

entry_pairs! {
    print, c_char:
    printf, vprintf () => HOST, Reporting::by_name(Stream::stdout());
    fprintf, vfprintf (file: *mut FILE) => HOST, Reporting::by_name(Stream::new(file));
    sprintf, vsprintf (start: *mut c_char) => to_buffer(), Array::legacy(start, usize::MAX);
    snprintf, vsnprintf (start: *mut c_char, size: usize) => to_buffer(), Array::standard(start, size);
    _snprintf, _vsnprintf (start: *mut c_char, size: usize) => to_buffer(), Array::legacy(start, size);
    _scprintf, _vscprintf () => to_buffer(), Array::standard(null_mut(), 0);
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
