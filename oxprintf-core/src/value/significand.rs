//! The integers in which the converters work on a float.

#![forbid(unsafe_code)]

use core::ops::{Shl, Shr};

/// An integer that holds a significand: `u64` for a double, and `u128` for any format.
pub trait Significand: Copy + Eq + Shl<u32, Output = Self> + Shr<u32, Output = Self> {
    const IS_DOUBLE: bool;
    /// How many hexadecimal digits it has after the first.
    const PLACES: u32;
    fn of(bits: u128) -> Self;
    /// The sum, and its carry.
    fn plus(self, other: Self) -> (Self, bool);
    fn low(self) -> u32;
    /// The highest 64 bits.
    fn top(self) -> u64;
    fn zeros_at_end(self) -> u32;
}

macro_rules! significands {
    ($($type:ty),+) => {$(
        impl Significand for $type {
            const IS_DOUBLE: bool = Self::BITS == 64;
            const PLACES: u32 = Self::BITS / 4 - 1;

            fn of(bits: u128) -> Self {
                bits as Self
            }

            fn plus(self, other: Self) -> (Self, bool) {
                self.overflowing_add(other)
            }

            fn low(self) -> u32 {
                self as u32
            }

            fn top(self) -> u64 {
                (self >> (Self::BITS - 64)) as u64
            }

            fn zeros_at_end(self) -> u32 {
                self.trailing_zeros()
            }
        }
    )+};
}
significands!(u64, u128);

/// What serves for a double. If C can pass a wider format too, both share the code for that one.
pub type DoubleSignificand = cfg_select! {
    any(feature = "no-float", feature = "no-long-double", long_double = "binary64") => u64,
    _ => u128,
};
