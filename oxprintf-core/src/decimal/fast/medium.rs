//! Up to 64 digits, taken in groups from a 256-bit fixed-point fraction.

use super::ascii::leading_digits;
use super::cut::Cut;
use super::powers::{self, FIVE_TO_THE, Normalized, TEN_TO_THE, WIDE_STEP, log2_of_ten_to_the};
use crate::args::Float;
use crate::decimal::round::Precision;

const MOST_DIGITS: i32 = 64;
const TENTH: u64 = u64::MAX / 10;

pub const BUFFER: usize = MOST_DIGITS as usize;

/// A fraction below one, low word first.
struct Fraction([u64; 4]);

impl Fraction {
    /// `value * 10^power`, which must lie in 0.01..0.2, too large by less than 2^-253.
    #[inline]
    fn scaled(value: Normalized, power: i32) -> Option<Self> {
        let fine = power & (WIDE_STEP - 1);
        let coarse = powers::wide(power - fine)?;
        // This shift puts the binary point of the product just above its sixth word.
        let shift = value.exponent + fine + log2_of_ten_to_the(power - fine) + 129;
        let factor = (u128::from(value.significand) * u128::from(FIVE_TO_THE[fine as usize]))
            .wrapping_shl(shift as u32);
        // Two words are dropped; starting with a one above them keeps the result an upper bound.
        let factor = [factor as u64, (factor >> 64) as u64];
        let [_, _, kept @ ..] = powers::multiply_add(factor, coarse, [0, 0, 1, 0, 0, 0]);
        Some(Self(kept))
    }

    /// Multiplies by `factor` and takes away the whole part.
    #[inline]
    fn peel(&mut self, factor: u64) -> u64 {
        let mut carry = 0;
        for word in &mut self.0 {
            (*word, carry) = word.carrying_mul(factor, carry);
        }
        carry
    }
}

/// The leading digits of the finite `value`, if this method can give them.
#[inline]
pub fn digits(value: &Float, precision: Precision, buffer: &mut [u8; BUFFER]) -> Option<Cut> {
    let value = Normalized::new(value).filter(|value| value.significand != 0)?;
    let highest_point = value.point_estimate() + 1;
    let mut fraction = Fraction::scaled(value, -highest_point)?;
    // The top word tells whether the fraction is below a tenth, unless it equals the top word of a
    // tenth.
    let starts_with_zero = match fraction.0[3] {
        TENTH => Fraction(fraction.0).peel(10) == 0,
        top => top < TENTH,
    };
    let mut skip = core::hint::select_unpredictable(starts_with_zero, 10, 1);
    let point = highest_point - i32::from(starts_with_zero);

    let count = precision.count(point);
    if !(1..=MOST_DIGITS).contains(&count) {
        return None;
    }
    let mut group = |count: usize| {
        let digits = fraction.peel(core::mem::replace(&mut skip, 1) * TEN_TO_THE[count]);
        let [first, second] = leading_digits(digits, count);
        (u128::from(second) << 64 | u128::from(first)).to_le_bytes()
    };
    let (groups, last) = (buffer.as_chunks_mut::<16>().0, (count as usize - 1) / 16);
    for whole in groups.get_mut(..last)? {
        *whole = group(16);
    }
    *groups.get_mut(last)? = group((count as usize - 1) % 16 + 1);

    // The error has grown to at most 2^-253 * 10^65, under 2^-36. A remainder in the 31 bits
    // below the half bit is larger than that, so it proves the digits and the half bit.
    let rest = fraction.0[3];
    let sticky = (rest << 1) >> 33 != 0;
    if !sticky && !value.is_exact_at(count - point) {
        return None;
    }
    Some(Cut { count: count as usize, point, half: rest >> 63 != 0, sticky })
}
