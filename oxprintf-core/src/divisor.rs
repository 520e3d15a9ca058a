//! Division of 32 bits by a base, for the small build.

#![forbid(unsafe_code)]
#![allow(dead_code, reason = "the fast build leaves division to the compiler")]

use core::num::NonZero;

pub type Divisor = cfg_select! { divides => Instruction, _ => Reciprocal };

impl Divisor {
    pub const TEN: Self = Self::new(10);
}

/// For a processor that can divide.
#[derive(Clone, Copy)]
pub struct Instruction(NonZero<u32>);

impl Instruction {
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

/// For a processor that cannot divide, and whose products have 32 bits: a Cortex-M0. The compiler's
/// routine for that takes 400 bytes, and several times as long.
#[derive(Clone, Copy)]
pub struct Reciprocal {
    value: u32,
    /// 2^32 over the value, or a little less.
    reciprocal: u32,
}

impl Reciprocal {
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

#[test]
fn a_reciprocal_divides_exactly() {
    let powers = [1, 3, 4].map(|bits| (1 << bits, Reciprocal::power_of_two(bits)));
    for (value, divisor) in
        [10, 10_000].map(|it| (it, Reciprocal::new(it))).into_iter().chain(powers)
    {
        let numbers =
            (0..=u32::MAX).step_by(9973).chain(0..70_000).chain(u32::MAX - 70_000..=u32::MAX);
        for number in numbers {
            assert_eq!(
                divisor.divide(number),
                (number / value, number % value),
                "{number} / {value}"
            );
        }
    }
}
