//! Streams that the program defines. Text for any of them goes through its `fwrite`.

use core::ffi::{c_char, c_int, c_void};

use crate::platform::current::output::Output;

#[allow(clippy::upper_case_acronyms)]
pub type FILE = c_void;

unsafe extern "C" {
    fn fwrite(bytes: *const c_void, size: usize, count: usize, file: *mut FILE) -> usize;
}

/// The program's stdout is a stream like any other.
pub fn is_stdout(_file: *mut FILE) -> bool {
    false
}

/// # Safety
/// `file` is a stream that the program's `fwrite` takes.
pub unsafe fn stream(file: *mut FILE) -> Option<Output> {
    unsafe extern "C" fn write(file: *mut FILE, bytes: *const c_char, length: usize) -> c_int {
        // SAFETY: the context is such a stream, and the rest is a chunk.
        (unsafe { fwrite(bytes.cast(), 1, length, file) } != length).into()
    }
    // SAFETY: promised by the caller.
    Some(unsafe { Output::new(write, file) })
}
