//! Integers to decimal digits, eight to a word, with the first digit in the lowest byte.

pub use super::powers::TEN_TO_THE;
use crate::bytes::{decimal_digits, log2};

/// Eight `0` characters.
pub const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The three digits of each number below 1000, as values. Looking groups up side by side takes
/// half as long as splitting digits off one after another.
static TRIPLES: [u32; 1024] = {
    let (mut table, mut value) = ([0; 1024], 0);
    while value < 1000 {
        table[value as usize] = (value / 100) | (value / 10 % 10) << 8 | (value % 10) << 16;
        value += 1;
    }
    table
};

#[inline]
fn triple(value: u32) -> u64 {
    TRIPLES[value as usize % 1024].into()
}

/// The three digits of `value`, which is below 1000, with zeros in front.
#[inline]
pub fn three_digits(value: u32) -> u64 {
    triple(value) << 40 | ZEROS
}

/// The four digits of `value`, which is below 10^4, with zeros in front.
#[inline]
pub fn four_digits(value: u32) -> u64 {
    let thousands = value / 1000;
    u64::from(thousands) << 32 | triple(value - 1000 * thousands) << 40 | ZEROS
}

/// The eight digits of `value`, which is below 10^8.
#[inline(always)]
pub fn eight_digits(value: u32) -> u64 {
    let (millions, thousands) = (value / 1_000_000, value / 1000);
    let (middle, low) = (thousands - 1000 * millions, value - 1000 * thousands);
    (triple(millions) >> 8 | triple(middle) << 16) | (triple(low) << 40 | ZEROS)
}

/// The first eight and the last eight digits of [`leading_digits`], as numbers.
#[inline]
fn halves(value: u64, count: usize) -> [u64; 2] {
    let scaled = value * TEN_TO_THE[16_usize.wrapping_sub(count) % 16];
    [scaled / TEN_TO_THE[8], scaled % TEN_TO_THE[8]]
}

/// `value` as `count` digits, at most sixteen, with zeros behind.
#[inline]
pub fn leading_digits(value: u64, count: usize) -> [u64; 2] {
    let [first, second] = halves(value, count);
    [eight_digits(first as u32), eight_digits(second as u32)]
}

/// [`leading_digits`] in fewer instructions, where there are vectors.
#[inline(always)]
pub fn sixteen_digits(value: u64, count: usize) -> [u8; 16] {
    match decimal_digits(halves(value, count)) {
        Some(digits) => digits,
        None => sixteen_from_table(value, count),
    }
}

/// Out of line, since the loop would otherwise hold many copies of this long code.
#[inline(never)]
fn sixteen_from_table(value: u64, count: usize) -> [u8; 16] {
    let [first, second] = leading_digits(value, count);
    (u128::from(second) << 64 | u128::from(first)).to_le_bytes()
}

/// How many digits `value` has; zero has one.
#[inline]
pub fn digit_count(value: u64) -> usize {
    /// The index is the place of a number's highest set bit. One table gives the number of digits,
    /// or one less, and the other the power of ten that decides which. All later text waits for the
    /// count, so the two lookups are independent and can run together.
    static BY_HIGHEST_BIT: ([u8; 64], [u64; 64]) = {
        let (mut table, mut bit) = (([0; 64], [0; 64]), 0);
        while bit < 64 {
            let estimate = (2_u128 << bit).ilog10() as usize;
            (table.0[bit], table.1[bit]) = (estimate as u8, TEN_TO_THE[estimate]);
            bit += 1;
        }
        table
    };
    let ((estimates, powers), bit) = (&BY_HIGHEST_BIT, log2(value) as usize);
    usize::from(estimates[bit]) + usize::from(value | 1 >= powers[bit])
}
