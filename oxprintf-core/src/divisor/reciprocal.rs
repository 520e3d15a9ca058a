//! For a processor that cannot divide, and whose products have 32 bits: a Cortex-M0. The compiler's
//! routine for that takes 400 bytes, and several times as long.

#[derive(Clone, Copy)]
pub struct Divisor {
    value: u32,
    /// 2^32 over the value, or a little less.
    reciprocal: u32,
}

impl Divisor {
    /// `value` is above one.
    pub const fn new(value: u32) -> Self {
        Self { value, reciprocal: u32::MAX / value }
    }

    #[inline]
    pub fn power_of_two(bits: u32) -> Self {
        Self { value: 1 << bits, reciprocal: 1 << (32 - bits) }
    }

    /// The quotient and the remainder.
    #[inline]
    pub fn divide(self, number: u32) -> (u32, u32) {
        let (high, low) = (number >> 16, number & 0xffff);
        let (by_high, by_low) = (self.reciprocal >> 16, self.reciprocal & 0xffff);
        // The upper half of the product, without the carries from its lower half. So this is too
        // small by at most three.
        let mut quotient = high * by_high + ((high * by_low) >> 16) + ((low * by_high) >> 16);
        let mut remainder = number - quotient * self.value;
        if remainder >= 2 * self.value {
            (quotient, remainder) = (quotient + 2, remainder - 2 * self.value);
        }
        if remainder >= self.value {
            (quotient, remainder) = (quotient + 1, remainder - self.value);
        }
        (quotient, remainder)
    }
}
