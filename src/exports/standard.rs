//! The host face, under the C library's own names.

use core::ffi::{c_char, c_int};

use cty::size_t;

use super::host_face::entry_pairs;
use crate::host::Libc;
use crate::sink::{CharArray, Stream};

entry_pairs! {
    printf, vprintf () => Libc::default(), Stream::stdout();
    sprintf, vsprintf (buffer: *mut c_char) => Libc::default(), CharArray::unbounded(buffer);
    snprintf, vsnprintf (buffer: *mut c_char, size: size_t)
        => Libc::default(), CharArray::bounded(buffer, size);
}

#[cfg(not(host = "bare"))]
entry_pairs! {
    fprintf, vfprintf (file: *mut crate::host::FILE) => Libc::default(), Stream::new(file);
    dprintf, vdprintf (descriptor: c_int)
        => Libc::default(), crate::sink::Descriptor::of_host(descriptor);
    asprintf, vasprintf (result: *mut *mut c_char)
        => Libc::default(), crate::sink::Allocated::new(result);
}
