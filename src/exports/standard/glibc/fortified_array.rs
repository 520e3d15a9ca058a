//! The buffer of `__sprintf_chk`.

use oxprintf_core::internal::{Outcome, Writer};

use crate::call::{Call, Destination};
use crate::destination::CharArray;
use crate::platform::buffer_overflow;

/// A buffer that must hold the whole text, or the program ends.
pub struct FortifiedArray(pub CharArray);

impl Destination for FortifiedArray {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.0.terminate_after(|buffer| {
            let result = Writer::run_into(buffer, |out| call.write(out));
            if buffer.is_cut() {
                buffer_overflow();
            }
            result
        })
    }
}
