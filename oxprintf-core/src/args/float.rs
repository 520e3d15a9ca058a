//! Takes floating-point formats apart into integers.

#![forbid(unsafe_code)]

use core::ops::{Shl, Shr};

/// A C `long double`, which Rust has no type for, in the format that its platform uses.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LongDouble {
    /// The same as a double: Windows and 32-bit Arm.
    Binary64(f64),
    /// The 80-bit format of x86.
    X87 {
        /// All 64 bits of the significand, the integer bit too.
        significand: u64,
        /// The sign, above 15 bits of biased exponent.
        sign_and_exponent: u16,
    },
    /// The bits of an IEEE binary128: AArch64 and wasm32.
    Binary128(u128),
}

impl LongDouble {
    /// Reads the ten bytes that an x87 value has in memory.
    pub const fn from_x87_bytes(bytes: [u8; 10]) -> Self {
        let [significand @ .., low, high] = bytes;
        Self::X87 {
            significand: u64::from_le_bytes(significand),
            sign_and_exponent: u16::from_le_bytes([low, high]),
        }
    }
}

/// What sort of value a float holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A number.
    Finite,
    /// An infinity.
    Infinite,
    /// Not a number.
    Nan,
}

/// A float of any format. A finite one is `significand * 2^exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Float {
    /// The significand, with its integer bit.
    pub significand: u128,
    /// The power of two of the significand's last bit.
    pub exponent: i32,
    /// How many bits of the format's significand follow the integer bit.
    pub fraction_bits: u8,
    /// The sign bit.
    pub is_negative: bool,
    /// What sort of value it is.
    pub class: Class,
}

impl Float {
    /// Decodes an IEEE interchange format, whose integer bit is implied.
    #[inline(always)]
    fn from_ieee(bits: u128, exponent_bits: u32, fraction_bits: u8) -> Self {
        let highest = (1 << exponent_bits) - 1;
        let biased = (bits >> fraction_bits) as i32 & highest;
        let fraction = bits & ((1 << fraction_bits) - 1);
        Self {
            significand: fraction | u128::from(biased != 0) << fraction_bits,
            exponent: biased.max(1) - highest / 2 - i32::from(fraction_bits),
            fraction_bits,
            is_negative: bits >> (exponent_bits + u32::from(fraction_bits)) != 0,
            class: match (biased == highest, fraction) {
                (false, _) => Class::Finite,
                (true, 0) => Class::Infinite,
                (true, _) => Class::Nan,
            },
        }
    }

    /// Rounds a double to the nearest `f32`. A cast would follow the rounding mode and raise flags,
    /// and firmware would need a helper routine for it.
    #[inline]
    pub fn round_to_f32(&mut self) {
        const FRACTION_BITS: u8 = 23;
        const LEAST: i32 = f32::MIN_EXP - 1 - FRACTION_BITS as i32;
        const GREATEST: i32 = f32::MAX_EXP - 1 - FRACTION_BITS as i32;

        // Below its last bit, this has one for a half, and one for all that is less.
        let quarters = |bits: u64| (bits >> 27) as u32 | u32::from((bits as u32) << 5 != 0);
        let (mut bits, mut exponent) = (quarters(self.significand as u64), self.exponent + 29);
        while exponent < LEAST && bits > 1 {
            (bits, exponent) = (bits >> 1 | bits & 1, exponent + 1);
        }
        bits = (bits + 1 + (bits >> 2 & 1)) >> 2;
        if bits >> FRACTION_BITS > 1 {
            (bits, exponent) = (bits / 2, exponent + 1);
        }
        if exponent > GREATEST && self.class == Class::Finite {
            self.class = Class::Infinite;
        }
        (self.significand, self.exponent, self.fraction_bits) =
            (bits.into(), exponent, FRACTION_BITS);
    }

    /// How many quarters of its last bit lie between it and the point halfway to the float below.
    /// That float is nearer to a power of two. The least normal one has the same digits either way.
    #[inline]
    pub fn quarters_below(&self) -> u64 {
        if self.significand as u64 == 1 << self.fraction_bits { 1 } else { 2 }
    }

    #[inline]
    fn from_x87(significand: u64, sign_and_exponent: u16) -> Self {
        const INTEGER_BIT: u64 = 1 << 63;
        let biased = i32::from(sign_and_exponent & 0x7fff);
        Self {
            significand: significand.into(),
            exponent: biased.max(1) - 0x3fff - 63,
            fraction_bits: 63,
            is_negative: sign_and_exponent >> 15 != 0,
            class: match (biased, significand) {
                (0, _) | (1..0x7fff, INTEGER_BIT..) => Class::Finite,
                (0x7fff, INTEGER_BIT) => Class::Infinite,
                // This takes in the encodings that the processor rejects for a clear integer bit.
                _ => Class::Nan,
            },
        }
    }
}

impl From<f64> for Float {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self::from_ieee(value.to_bits().into(), 11, 52)
    }
}

impl From<LongDouble> for Float {
    #[inline]
    fn from(value: LongDouble) -> Self {
        match value {
            LongDouble::Binary64(value) => value.into(),
            LongDouble::X87 { significand, sign_and_exponent } => {
                Self::from_x87(significand, sign_and_exponent)
            }
            LongDouble::Binary128(bits) => Self::from_ieee(bits, 15, 112),
        }
    }
}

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
