//! Integers to decimal digits, eight at a time. In each word the first digit is the lowest byte.

use super::powers::TEN_TO_THE;

pub const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const GROUP: u64 = 100_000_000;

/// The eight digits of `value`, which is below 10^8.
#[inline(always)]
pub fn eight_digits(value: u32) -> u64 {
    // Each step splits every lane in two. The quotient comes from a multiplication that is exact
    // in the lane's range, and stays in the low half while the remainder moves to the high half.
    let high = u64::from(value / 10_000);
    let fours = (u64::from(value) << 32).wrapping_sub(high * ((10_000 << 32) - 1));
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = (fours << 16).wrapping_sub(high * ((100 << 16) - 1));
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (twos << 8).wrapping_sub(high * ((10 << 8) - 1)) | ZEROS
}

/// The digits of any 32-bit `value`, with zeros in front.
#[inline(always)]
pub fn ten_digits(value: u32) -> [u64; 2] {
    let high = u64::from(value) / GROUP;
    let tens = (high * 103) >> 10;
    [((high << 8) - tens * ((10 << 8) - 1)) << 48 | ZEROS, eight_digits(value % GROUP as u32)]
}

/// The sixteen digits of `value`, which is below 10^16.
#[inline(always)]
pub fn sixteen_digits(value: u64) -> [u64; 2] {
    [eight_digits((value / GROUP) as u32), eight_digits((value % GROUP) as u32)]
}

/// The digits of any `value`, with zeros in front.
#[inline(always)]
pub fn twenty_digits(value: u64) -> [u64; 3] {
    let [middle, low] = sixteen_digits(value % (GROUP * GROUP));
    [eight_digits((value / (GROUP * GROUP)) as u32), middle, low]
}

/// How many digits `value` has; zero has one.
#[inline(always)]
pub fn digit_count(value: u64) -> usize {
    // 1233 / 4096 is just under log10(2), so the estimate is the count or one less.
    let estimate = ((value | 1).ilog2() as usize + 1) * 1233 / 4096;
    estimate + usize::from(TEN_TO_THE.get(estimate).is_some_and(|&power| value | 1 >= power))
}
