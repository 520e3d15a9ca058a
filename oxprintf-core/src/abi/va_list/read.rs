//! Reads arguments, on any known convention.

use super::caller::Caller;
use super::convention::State;
use super::memory::{LONG_DOUBLE_IS_INDIRECT, read_double, read_long_double};
use crate::args::LongDouble;
use crate::parse::Slot;

/// # Safety
/// `slot` is the address of an argument that is an integer or a pointer of the type `T`.
#[inline]
pub unsafe fn read_integer<T: Copy>(slot: *const u8) -> T {
    let unused = size_of::<usize>().saturating_sub(size_of::<T>());
    let start = if cfg!(target_endian = "big") { slot.wrapping_add(unused) } else { slot };
    // Four bytes are the least alignment of any argument, and enough for one load of a word.
    #[repr(C, packed(4))]
    struct Argument<T>(T);
    // SAFETY: promised by the caller. A small value is at the low end of its word.
    unsafe { (*start.cast::<Argument<T>>()).0 }
}

impl State {
    /// Reads an integer or a pointer.
    ///
    /// # Safety
    /// The next argument is a `T`.
    #[inline]
    pub unsafe fn next_integer<T: Copy>(&mut self) -> T {
        // SAFETY: the caller vouches for the argument, and `locate` gives its address.
        unsafe { read_integer(self.locate(Slot::integer(size_of::<T>()))) }
    }

    /// Reads a double.
    ///
    /// # Safety
    /// The next argument is a double.
    #[inline]
    pub unsafe fn next_double(&mut self) -> f64 {
        // SAFETY: the caller vouches for the argument, and `locate` gives its address.
        unsafe { read_double(self.locate(Slot::Double)) }
    }

    /// Reads a long double of the format that the caller has. It is never `None` on these conventions.
    ///
    /// # Safety
    /// The next argument is one.
    pub(crate) unsafe fn next_long_double(&mut self, caller: Caller) -> Option<LongDouble> {
        let digits = caller.long_double_digits();
        // SAFETY: the caller vouches for the argument, or for the address that stands for it.
        unsafe {
            let address = match digits {
                53 => self.locate(Slot::Double),
                _ if LONG_DOUBLE_IS_INDIRECT => self.next_integer(),
                _ => self.locate(Slot::LongDouble),
            };
            Some(read_long_double(address, digits))
        }
    }

    /// Steps over one argument. On these conventions that reads nothing.
    #[inline]
    pub(crate) unsafe fn skip(&mut self, slot: Slot) {
        self.locate(slot);
    }

    #[cfg(not(any(abi = "aapcs64", abi = "sysv64")))]
    #[inline]
    pub(crate) fn place(&self) -> Self {
        *self
    }

    #[cfg(not(any(abi = "aapcs64", abi = "sysv64")))]
    #[inline]
    pub(crate) fn go_to(&mut self, place: Self) {
        *self = place;
    }
}
