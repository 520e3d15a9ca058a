//! The two streams that this crate defines.

use core::sync::atomic::AtomicUsize;

use super::function;
use crate::platform::current::output::Output;
use crate::rust_output::Stream;

/// Only its address means anything. In some headers `ferror` and `clearerr` are macros, which find
/// room for their flags here.
#[allow(clippy::upper_case_acronyms)]
#[repr(C)]
pub struct FILE([AtomicUsize; 4]);

pub static STDOUT: FILE = FILE([const { AtomicUsize::new(0) }; _]);
pub static STDERR: FILE = FILE([const { AtomicUsize::new(0) }; _]);

pub fn is_stdout(file: *mut FILE) -> bool {
    core::ptr::eq(file, &STDOUT)
}

/// Any other stream. Only stderr exists.
pub unsafe fn stream(file: *mut FILE) -> Option<Output> {
    function::output(Stream::Stderr).filter(|_| core::ptr::eq(file, &STDERR))
}
