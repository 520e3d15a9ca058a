//! The functions that C and POSIX define.

use core::ffi::c_char;

use super::entry_pairs::entry_pairs;
use super::print_as_host;
use crate::destination::{self, CharArray, Stream};
use crate::face::Face;
use crate::platform;

#[cfg(exports = "standard/basic")]
entry_pairs! {
    print_as_host, c_char:
    printf, vprintf () => Face::of_host(), Stream::stdout();
    sprintf, vsprintf (buffer: *mut c_char) => Face::of_host(), CharArray::unbounded(buffer);
    snprintf, vsnprintf (buffer: *mut c_char, size: usize)
        => Face::of_host(), CharArray::bounded(buffer, size);
}

#[cfg(exports = "standard/fprintf")]
entry_pairs! {
    print_as_host, c_char:
    fprintf, vfprintf (file: *mut platform::FILE) => Face::of_host(), Stream::new(file);
}

#[cfg(exports = "standard/posix")]
entry_pairs! {
    print_as_host, c_char:
    dprintf, vdprintf (descriptor: core::ffi::c_int) => Face::of_host(), destination::Descriptor(descriptor);
    asprintf, vasprintf (result: *mut *mut c_char) => Face::of_host(), destination::Allocated::new(result);
}

#[cfg(exports = "standard/wide")]
use oxprintf_core::internal::WideUnit;
#[cfg(exports = "standard/wide")]
entry_pairs! {
    print_as_host, WideUnit:
    wprintf, vwprintf () => Face::of_host(), Stream::stdout();
    fwprintf, vfwprintf (file: *mut platform::FILE) => Face::of_host(), Stream::new(file);
    swprintf, vswprintf (buffer: *mut WideUnit, size: usize)
        => Face::of_host(), destination::wide::WideArray::new(buffer, size, platform::wide_ending());
}
