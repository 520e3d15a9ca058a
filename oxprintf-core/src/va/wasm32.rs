//! wasm32: the caller stores the variadic arguments in memory and passes their address last.
//! That address is the `va_list`, so there is no stub.

use super::slot::{Slot, take};
use crate::float::LongDouble;

/// C's `va_list` object: the address of the next argument.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct State(*const u8);

impl State {
    /// Steps over one argument, without reading it, and returns its address.
    #[inline]
    pub(crate) fn locate(&mut self, slot: Slot) -> *const u8 {
        let size = match slot {
            Slot::Word => 4,
            Slot::DoubleWord | Slot::Double => 8,
            Slot::LongDouble => 16,
        };
        take(&mut self.0, size, size)
    }

    /// # Safety
    /// The next argument is a long double.
    pub(crate) unsafe fn next_long_double(&mut self) -> Option<LongDouble> {
        let address = self.locate(Slot::LongDouble).cast::<u128>();
        // SAFETY: the caller vouches for the argument.
        Some(LongDouble::Binary128(unsafe { address.read_unaligned() }))
    }
}
