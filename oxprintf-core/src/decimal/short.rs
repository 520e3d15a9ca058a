//! Up to 18 digits, from one multiplication by a 128-bit power of ten.
//!
//! This is Russ Cox's unrounded scaling ("Floating-Point Printing and Parsing Can Be Simple And
//! Fast", 2026). His proof covers doubles only. Here each result is checked instead, so 64-bit
//! significands can take the same path.

use core::hint::select_unpredictable;

use super::ascii::{ZEROS, digit_count, eight_digits, sixteen_digits, twenty_digits};
use super::powers::{self, Normalized, TEN_TO_THE, log2_of_ten_to_the};
use super::round::Rounder;
use super::{Decimal, Precision};
use crate::float::Float;

/// The digits end here in the buffer.
const END: usize = 24;

/// Room for the digits, and after them for the widest copy that a writer makes.
pub type Buffer = [u8; END + 32];
pub const BLANK: Buffer = [0; END + 32];

/// A scaled number: its whole part, then the half bit, then the sticky bit.
#[derive(Clone, Copy)]
struct Unrounded(u64);

impl Unrounded {
    #[inline(always)]
    fn tenth(self) -> Self {
        Self((self.0 / 10) | (self.0 & 1) | u64::from(!self.0.is_multiple_of(10)))
    }

    #[inline(always)]
    fn round(self, rounder: Rounder) -> u64 {
        let bit = |index: u32| self.0 >> index & 1 != 0;
        (self.0 >> 2) + u64::from(rounder.rounds_up(bit(2), bit(1), bit(0)))
    }
}

/// `value * 10^power`, unless it is too large or too close to call.
#[inline(always)]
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
    // Without one, the product is exact if the power is.
    let is_certain = has_remainder | ((power >= 0) & value.clears_twos(power));
    if !is_certain && !value.is_exact_at(power) {
        return None;
    }
    Some(Unrounded((top >> shift) << 1 | u64::from(has_remainder)))
}

/// The rounded digits as an integer, how many there are, and where the point is.
#[inline(always)]
fn round(value: &Float, precision: Precision, rounder: Rounder) -> Option<(u64, usize, i32)> {
    let Some(value) = Normalized::new(value) else {
        return (value.significand == 0).then_some((0, 1, 1));
    };
    match precision {
        Precision::Places(places) => {
            let power = precision.count(0);
            let digits = scale(value, power)?.round(rounder);
            let count = digit_count(digits);
            Some((digits, count, count as i32 - places as i32))
        }
        Precision::Significant(count @ ..=18) => {
            let (point, bound) = (value.point_estimate(), TEN_TO_THE[count as usize]);
            let scaled = scale(value, count as i32 - point)?;
            let is_long = scaled.0 >> 2 >= bound;
            let digits = select_unpredictable(is_long, scaled.tenth(), scaled).round(rounder);
            let point = point + i32::from(is_long);
            if digits == bound {
                core::hint::cold_path();
                return Some((1, 1, point + 1));
            }
            Some((digits, count as usize, point))
        }
        Precision::Significant(_) => None,
    }
}

/// The rounded magnitude of the finite `value`, if this method can give it.
#[inline(always)]
pub fn digits<'a>(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    buffer: &'a mut Buffer,
) -> Option<Decimal<'a>> {
    let (digits, count, point) = round(value, precision, rounder)?;
    // The first test is on the precision because that is predictable and the value is not.
    let words = if matches!(precision, Precision::Significant(..=8)) {
        [ZEROS, ZEROS, eight_digits(digits as u32)]
    } else if count <= 16 {
        let [middle, low] = sixteen_digits(digits);
        [ZEROS, middle, low]
    } else {
        twenty_digits(digits)
    };
    for (chunk, word) in buffer.as_chunks_mut::<8>().0.iter_mut().zip(words) {
        *chunk = word.to_le_bytes();
    }
    Some(Decimal { buffer, start: END - count.min(END), end: END, point })
}
