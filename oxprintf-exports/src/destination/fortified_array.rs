//! The buffer of `__sprintf_chk`.

use core::ffi::c_char;

use oxprintf_core::internal::Outcome;

use super::char_array::CharArray;
use crate::call::{Call, Destination};
use crate::platform::buffer_overflow;

/// Ends the program if `size` is larger than the object. An unknown object size is `SIZE_MAX`,
/// which passes.
pub fn within(size: usize, object_size: usize) -> usize {
    if size > object_size {
        buffer_overflow();
    }
    size
}

/// A buffer that must hold the whole text, or the program ends.
#[derive(Clone, Copy)]
pub struct FortifiedArray(pub CharArray);

impl FortifiedArray {
    /// # Safety
    /// As for [`CharArray::bounded`].
    #[inline]
    pub unsafe fn new(start: *mut c_char, object_size: usize) -> Self {
        // SAFETY: promised by the caller.
        Self(unsafe { CharArray::bounded(start, within(object_size.max(1), object_size)) })
    }
}

impl Destination for FortifiedArray {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.0.terminate_after(|buffer| {
            let result = call.write_into(buffer);
            if buffer.is_cut() {
                buffer_overflow();
            }
            result
        })
    }
}
