//! A Rust program, or the archive for wasm. Neither looks for a C library, so there is no heap, and
//! no stdout until the program sets one.

mod function;
#[cfg_attr(feature = "no-streams", path = "program_streams.rs")]
#[cfg_attr(not(feature = "no-streams"), path = "own_streams.rs")]
mod streams;

use core::ffi::c_void;

pub use streams::*;

use super::output::Output;
use crate::rust_output::Stream;

pub fn stdout() -> Option<Output> {
    function::output(Stream::Stdout)
}

/// Always out of memory.
pub unsafe fn reallocate(_block: *mut c_void, _size: usize) -> *mut c_void {
    core::ptr::null_mut()
}

pub unsafe fn free(_block: *mut c_void) {}
