//! Integers to decimal digits, sixteen at a time.

pub use super::powers::TEN_TO_THE;
use crate::bytes::decimal_digits;

/// The first number that has more than sixteen digits.
pub const SIXTEEN_DIGITS: u64 = TEN_TO_THE[16];

/// The digits of `value`, which is below 10^16, with zeros in front.
#[inline(always)]
pub fn sixteen_digits(value: u64) -> [u8; 16] {
    decimal_digits((value / TEN_TO_THE[8]) as u32, (value % TEN_TO_THE[8]) as u32)
}

/// `value` as `count` digits, at most sixteen, with zeros behind.
#[inline(always)]
pub fn leading_digits(value: u64, count: usize) -> [u8; 16] {
    sixteen_digits(value * TEN_TO_THE[16_usize.wrapping_sub(count) % 16])
}

/// The digits of `value`, which is below 10^4. The first is the lowest byte.
#[inline(always)]
pub fn four_digits(value: u32) -> u32 {
    let high = (value * 5_243) >> 19;
    let twos = (value - high * 100) << 16 | high;
    let high = ((twos * 103) >> 10) & 0x000f_000f;
    (twos - high * 10) << 8 | high | u32::from_le_bytes([b'0'; 4])
}

/// How many digits `value` has; zero has one.
#[inline(always)]
pub fn digit_count(value: u64) -> usize {
    // 1233 / 4096 is just under log10(2), so the estimate is the count or one less.
    let estimate = ((value | 1).ilog2() as usize + 1) * 1233 / 4096;
    estimate + usize::from(TEN_TO_THE.get(estimate).is_some_and(|&power| value | 1 >= power))
}
