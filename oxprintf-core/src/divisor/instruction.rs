//! For a processor that can divide.

use core::num::NonZero;

#[derive(Clone, Copy)]
pub struct Divisor(NonZero<u32>);

impl Divisor {
    /// `value` is above one.
    pub const fn new(value: u32) -> Self {
        Self(match NonZero::new(value) {
            Some(value) => value,
            None => NonZero::<u32>::MAX,
        })
    }

    #[inline]
    pub fn power_of_two(bits: u32) -> Self {
        Self::new(1 << (bits % 32))
    }

    /// The quotient and the remainder.
    #[inline]
    pub fn divide(self, number: u32) -> (u32, u32) {
        (number / self.0, number % self.0)
    }
}
