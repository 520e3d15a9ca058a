//! Turns the C library's names for a stream into a destination.

use core::ffi::c_int;

use crate::destination::Stream;
use crate::platform::{self, File, Reent};

/// # Safety
/// `reent` is null or valid.
pub unsafe fn stdout_of(reent: *mut Reent) -> Stream {
    // SAFETY: promised by the caller.
    Stream(File::hook_or(|| unsafe { platform::stdout_of(reent) }))
}

pub fn descriptor(number: c_int) -> Stream {
    Stream(File(platform::descriptor(number)))
}
