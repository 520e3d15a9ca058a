//! The result of `asprintf`.

use core::ffi::c_char;
use core::ptr::null_mut;

use oxprintf_core::internal::{Dialect, Fault, Outcome, Quirk, Writer};

use super::growing::Growing;
use crate::call::{Call, Destination};
use crate::platform;

#[derive(Clone, Copy)]
pub struct Allocated(*mut *mut c_char);

impl Allocated {
    /// # Safety
    /// `result` is null or writable.
    pub unsafe fn new(result: *mut *mut c_char) -> Self {
        Self(result)
    }

    pub fn into_raw(self) -> *mut *mut c_char {
        self.0
    }

    /// Stores the string, or null for a failure.
    fn set(self, text: *mut c_char) {
        // SAFETY: promised at construction, and a call has refused a null pointer.
        unsafe { self.0.write(text) };
        platform::note_store(self.0, size_of_val(&text));
    }
}

impl Destination for Allocated {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        BufferOrHeap { buffer: null_mut(), size: 0, result: self }.receive(call)
    }
}

/// The same, but a text that fits the caller's buffer stays there.
#[derive(Clone, Copy)]
pub struct BufferOrHeap {
    buffer: *mut c_char,
    size: usize,
    result: Allocated,
}

impl BufferOrHeap {
    /// # Safety
    /// `size` bytes at `buffer` are writable, and `result` is null or writable.
    #[allow(dead_code, reason = "only newlib has such a function")]
    pub unsafe fn new(buffer: *mut c_char, size: usize, result: *mut *mut c_char) -> Self {
        Self { buffer, size, result: Allocated(result) }
    }
}

impl Destination for BufferOrHeap {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        if self.result.0.is_null() {
            return Err(Fault::WrongType);
        }
        // SAFETY: promised at construction.
        let mut string = unsafe { Growing::new(self.buffer.cast(), self.size) };
        let face = call.face;
        let outcome = Writer::run(&mut string, |out| call.write(out));
        if outcome.is_ok() {
            self.result.set(string.into_block());
        } else {
            if !face.has(Quirk::AsprintfKeepsPointer) {
                self.result.set(null_mut());
            }
            string.release();
        }
        outcome
    }
}
