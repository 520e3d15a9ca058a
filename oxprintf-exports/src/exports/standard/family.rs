//! The functions that C and POSIX define.

use core::ffi::c_char;

use super::entry_pairs::entry_pairs;
use super::print_as_host;
use crate::destination::{self, CharArray, Stream};
use crate::face::HOST;
use crate::platform;

#[cfg(exports = "standard/basic")]
entry_pairs! {
    print_as_host, c_char:
    printf, vprintf () => HOST, Stream::stdout();
    sprintf, vsprintf (buffer: *mut c_char) => HOST, CharArray::unbounded(buffer);
    snprintf, vsnprintf (buffer: *mut c_char, size: usize)
        => HOST, CharArray::bounded(buffer, size);
}

#[cfg(exports = "standard/fprintf")]
entry_pairs! {
    print_as_host, c_char:
    fprintf, vfprintf (file: *mut platform::FILE) => HOST, Stream::new(file);
}

#[cfg(exports = "standard/posix")]
entry_pairs! {
    print_as_host, c_char:
    dprintf, vdprintf (descriptor: core::ffi::c_int) => HOST, destination::Descriptor(descriptor);
    asprintf, vasprintf (result: *mut *mut c_char) => HOST, destination::Allocated::new(result);
}

#[cfg(exports = "standard/wide")]
use oxprintf_core::internal::WideUnit;
#[cfg(exports = "standard/wide")]
entry_pairs! {
    print_as_host, WideUnit:
    wprintf, vwprintf () => HOST, Stream::stdout();
    fwprintf, vfwprintf (file: *mut platform::FILE) => HOST, Stream::new(file);
    swprintf, vswprintf (buffer: *mut WideUnit, size: usize)
        => HOST, destination::wide::WideArray::new(buffer, size, platform::wide_ending());
}
