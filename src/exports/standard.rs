//! The host face, under the C library's own names. Windows has most of them in `ucrt`.

use core::ffi::{c_char, c_int};

use super::host_face::entry_pairs;
use crate::host::Libc;
use crate::sink;

#[cfg(not(host = "ucrt"))]
entry_pairs! {
    c_char:
    printf, vprintf () => Libc::default(), sink::Stream::stdout();
    sprintf, vsprintf (buffer: *mut c_char) => Libc::default(), sink::CharArray::unbounded(buffer);
    snprintf, vsnprintf (buffer: *mut c_char, size: usize)
        => Libc::default(), sink::CharArray::bounded(buffer, size);
}

#[cfg(not(any(host = "bare", host = "ucrt")))]
entry_pairs! {
    c_char:
    fprintf, vfprintf (file: *mut crate::host::FILE) => Libc::default(), sink::Stream::new(file);
}

#[cfg(not(host = "bare"))]
entry_pairs! {
    c_char:
    dprintf, vdprintf (descriptor: c_int) => Libc::default(), sink::Descriptor::of_host(descriptor);
    asprintf, vasprintf (result: *mut *mut c_char) => Libc::default(), sink::Allocated::new(result);
}

#[cfg(all(wide, any(host = "glibc", host = "musl")))]
entry_pairs! {
    oxprintf_core::engine::WideUnit:
    wprintf, vwprintf () => Libc::default(), sink::Stream::stdout();
    fwprintf, vfwprintf (file: *mut crate::host::FILE) => Libc::default(), sink::Stream::new(file);
    swprintf, vswprintf (buffer: *mut oxprintf_core::engine::WideUnit, size: usize)
        => Libc::default(), sink::WideArray::new(buffer, size, crate::host::wide_ending());
}
