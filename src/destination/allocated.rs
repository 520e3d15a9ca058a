//! The result of `asprintf`.

use core::ffi::c_char;
use core::ptr::null_mut;

use oxprintf_core::internal::{Fault, Outcome, Writer};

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
    pub fn set(self, text: *mut c_char) {
        if !self.0.is_null() {
            // SAFETY: promised at construction.
            unsafe { self.0.write(text) };
            platform::note_store(self.0, size_of_val(&text));
        }
    }
}

impl Destination for Allocated {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        if self.0.is_null() {
            return Err(Fault::WrongType);
        }
        // SAFETY: no bytes are lent.
        let mut string = unsafe { Growing::new(null_mut(), 0) };
        let result = Writer::run(&mut string, |out| call.write(out));
        if result.is_ok() {
            self.set(string.into_block());
        } else {
            self.set(null_mut());
            string.release();
        }
        result
    }
}
