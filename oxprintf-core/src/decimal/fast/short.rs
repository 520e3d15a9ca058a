//! Up to 18 digits, from one multiplication by a 128-bit power of ten.
//!
//! This is Russ Cox's unrounded scaling ("Floating-Point Printing and Parsing Can Be Simple And
//! Fast", 2026). His proof covers doubles only. Here each result is checked instead, so 64-bit
//! significands can take the same path.

use core::hint::select_unpredictable;

use super::ascii::digit_count;
use super::powers::{self, Normalized, TEN_TO_THE, log2_of_ten_to_the};
use crate::decimal::round::{Precision, Rounder};

pub const MOST_DIGITS: u32 = 18;

/// The number `0.d1d2d3... * 10^point`, whose `count` digits, at most 19, are those of an integer.
/// Rounded to places, it has leading zeros up to the one before the point.
#[derive(Clone, Copy, Debug)]
pub struct Short {
    pub digits: u64,
    pub count: usize,
    pub point: i32,
}

/// A scaled number, which is not rounded yet.
#[derive(Clone, Copy)]
pub(super) struct Unrounded {
    pub halves: u64,
    /// Whether anything lies beyond them. For most numbers something does.
    pub is_sticky: bool,
}

impl Unrounded {
    /// A tenth of it if it `is_long`.
    #[inline(always)]
    fn shortened(self, is_long: bool) -> Self {
        let is_sticky = self.is_sticky || (is_long & !self.halves.is_multiple_of(10));
        Self { halves: select_unpredictable(is_long, self.halves / 10, self.halves), is_sticky }
    }

    #[inline(always)]
    fn round(self, rounder: Rounder) -> u64 {
        let (whole, half) = (self.halves / 2, self.halves & 1 != 0);
        if self.is_sticky {
            // It is no tie, so odd and even numbers round alike.
            let [below, above] = [false, true].map(|half| rounder.rounds_up(false, half, true));
            return whole + u64::from(below | (above & half));
        }
        core::hint::cold_path();
        whole + u64::from(rounder.rounds_up(whole & 1 != 0, half, false))
    }
}

/// Turns the significands that have one exponent into their numbers, times one power of ten.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub power_of_ten: [u64; 2],
    /// The top word of a product is the number of halves, times 2^shift.
    pub shift: i32,
}

impl Scale {
    #[inline]
    pub fn new(exponent: i32, power: i32) -> Option<Self> {
        let shift = -(exponent + log2_of_ten_to_the(power)) - 2;
        Some(Self { power_of_ten: powers::narrow(power)?, shift })
    }

    /// The top two words of the product.
    #[inline]
    pub fn product(self, significand: u64) -> u128 {
        let [low, high] = self.power_of_ten.map(|word| u128::from(significand) * u128::from(word));
        high + (low >> 64)
    }

    /// The rounded-up power makes the product too large by less than one unit of its middle word. So a
    /// sticky result is right. Any other is exact, or too close to call.
    #[inline]
    pub fn apply(self, significand: u64) -> Unrounded {
        let product = self.product(significand);
        let (top, middle) = ((product >> 64) as u64, product as u64);
        let halves = top >> self.shift;
        Unrounded { halves, is_sticky: (top ^ halves << self.shift) | middle != 0 }
    }
}

/// `value * 10^power`, unless it is too large or too close to call.
#[inline(always)]
fn scale(value: Normalized, power: i32) -> Option<Unrounded> {
    let scale = Scale::new(value.exponent, power)?;
    if !(1..64).contains(&scale.shift) {
        return (scale.shift >= 64).then_some(Unrounded { halves: 0, is_sticky: true });
    }
    let scaled = scale.apply(value.significand);
    if !scaled.is_sticky {
        core::hint::cold_path();
        return value.is_exact_at(power).then_some(scaled);
    }
    Some(scaled)
}

/// Whether it is worth trying this method.
#[inline]
pub fn may_suit(precision: Precision) -> bool {
    matches!(precision, Precision::Places(..=MOST_DIGITS) | Precision::Significant(..=MOST_DIGITS))
}

/// The rounded `value`, if this method can give it.
#[inline(always)]
pub fn digits(value: Normalized, precision: Precision, rounder: Rounder) -> Option<Short> {
    if value.significand == 0 {
        let count = precision.count(1) as usize;
        return may_suit(precision).then_some(Short { digits: 0, count, point: 1 });
    }
    match precision {
        Precision::Places(places @ ..=MOST_DIGITS) => {
            let power = precision.count(0);
            let digits = scale(value, power)?.round(rounder);
            let (count, least) = (digit_count(digits), places as usize + 1);
            let count = select_unpredictable(count > least, count, least);
            Some(Short { digits, count, point: count as i32 - places as i32 })
        }
        Precision::Significant(count @ ..=MOST_DIGITS) => {
            let (point, bound) = (value.point_estimate(), TEN_TO_THE[count as usize]);
            let scaled = scale(value, count as i32 - point)?;
            let is_long = scaled.halves / 2 >= bound;
            let digits = scaled.shortened(is_long).round(rounder);
            let point = point + i32::from(is_long);
            if digits == bound {
                core::hint::cold_path();
                return Some(Short {
                    digits: digits / 10,
                    count: count as usize,
                    point: point + 1,
                });
            }
            Some(Short { digits, count: count as usize, point })
        }
        _ => None,
    }
}
