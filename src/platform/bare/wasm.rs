//! wasm32-unknown-unknown has no stdout of its own, and no heap.

use core::ffi::c_void;

use super::output::Output;

pub fn stdout() -> Option<Output> {
    None
}

/// Always out of memory.
pub unsafe fn reallocate(_block: *mut c_void, _size: usize) -> *mut c_void {
    core::ptr::null_mut()
}

pub unsafe fn free(_block: *mut c_void) {}
