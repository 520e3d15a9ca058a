//! Turns the C library's names for a stream into a destination.

use core::ffi::c_int;

use crate::destination::Stream;
use crate::platform::{self, FILE, File, Reent};

/// # Safety
/// `reent` is null or valid.
pub unsafe fn stdout_of(reent: *mut Reent) -> Stream {
    // SAFETY: promised by the caller.
    Stream(File::hook_or(|| unsafe { platform::stdout_of(reent) }))
}

/// # Safety
/// `file` is null or an open stream of the C library.
pub unsafe fn stream(file: *mut FILE) -> Stream {
    if platform::is_stdout(file) {
        return Stream::stdout();
    }
    // SAFETY: promised by the caller.
    Stream(File(unsafe { platform::stream(file) }))
}

pub fn descriptor(number: c_int) -> Stream {
    Stream(File(platform::descriptor(number)))
}
