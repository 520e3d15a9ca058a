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

/// A scaled number: its whole part, then the half bit, then the sticky bit.
#[derive(Clone, Copy)]
struct Unrounded(u64);

impl Unrounded {
    #[inline]
    fn tenth(self) -> Self {
        Self((self.0 / 10) | (self.0 & 1) | u64::from(!self.0.is_multiple_of(10)))
    }

    #[inline]
    fn round(self, rounder: Rounder) -> u64 {
        let bit = |index: u32| self.0 >> index & 1 != 0;
        (self.0 >> 2) + u64::from(rounder.rounds_up(bit(2), bit(1), bit(0)))
    }
}

/// `value * 10^power`, unless it is too large or too close to call.
#[inline]
fn scale(value: Normalized, power: i32) -> Option<Unrounded> {
    let [low, high] = powers::narrow(power)?;
    let significand = u128::from(value.significand);
    let product = significand * u128::from(high) + ((significand * u128::from(low)) >> 64);
    let (top, middle) = ((product >> 64) as u64, product as u64);
    // `top` is the number of halves, times 2^shift.
    let shift = -(value.exponent + log2_of_ten_to_the(power)) - 2;
    if !(1..64).contains(&shift) {
        return (shift >= 64).then_some(Unrounded(1));
    }
    // The rounded-up power makes the product too large by less than one unit of `middle`. So a
    // remainder shows that the true one is positive too, and that the halves are right.
    let has_remainder = (top << (64 - shift)) | middle != 0;
    if !has_remainder {
        core::hint::cold_path();
        return value.is_exact_at(power).then_some(Unrounded((top >> shift) << 1));
    }
    Some(Unrounded((top >> shift) << 1 | 1))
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
            let is_long = scaled.0 >> 2 >= bound;
            let digits = select_unpredictable(is_long, scaled.tenth(), scaled).round(rounder);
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
