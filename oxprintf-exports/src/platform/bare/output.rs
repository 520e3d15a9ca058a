//! A way out for text.

use core::ffi::{c_char, c_int, c_void};

/// As the output hook: it takes a context and a chunk, and gives 0 for success.
pub type Write = unsafe extern "C" fn(*mut c_void, *const c_char, usize) -> c_int;

/// A function and its context. As a pointer, each way is linked only into programs that can take it.
#[derive(Clone, Copy)]
pub struct Output {
    write: Write,
    pub context: *mut c_void,
}

impl Output {
    /// # Safety
    /// `write` may be called with `context` and any chunk.
    pub unsafe fn new<T>(write: Write, context: *mut T) -> Self {
        Self { write, context: context.cast() }
    }

    /// False is a failure.
    pub fn put(self, bytes: &[u8]) -> bool {
        // SAFETY: promised at construction.
        unsafe { (self.write)(self.context, bytes.as_ptr().cast(), bytes.len()) == 0 }
    }
}
