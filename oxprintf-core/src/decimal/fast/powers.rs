//! Powers of ten, worked out at compile time, and the arithmetic facts that scaling by them needs.

use crate::args::Float;

pub const TEN_TO_THE: [u64; 20] = small_powers(10);
pub const FIVE_TO_THE: [u64; 28] = small_powers(5);

const fn small_powers<const N: usize>(base: u64) -> [u64; N] {
    let mut powers = [1; N];
    let mut index = 1;
    while index < N {
        powers[index] = powers[index - 1] * base;
        index += 1;
    }
    powers
}

/// The narrow and wide tables cover every scale that a double needs.
const LOWEST: i32 = -320;
const HIGHEST: i32 = 343;
/// The wide table holds every sixteenth power.
pub const WIDE_STEP: i32 = 16;

/// The far table reaches the scales of a long double, in steps that the wide table spans.
const FAR_STEP: i32 = 512;
const FAR_STEPS: i32 = 10;

static NARROW: [[u64; 2]; (HIGHEST - LOWEST + 1) as usize] = table::<_, _, 18>(LOWEST, 1);
static WIDE: [[u64; 4]; ((HIGHEST - LOWEST) / WIDE_STEP + 1) as usize] =
    table::<_, _, 18>(LOWEST, WIDE_STEP);
static FAR: [[u64; 4]; 2 * FAR_STEPS as usize + 1] =
    table::<_, _, 192>(-FAR_STEPS * FAR_STEP, FAR_STEP);

/// The leading 128 bits of 10^`power`, rounded up, low word first.
#[inline]
pub fn narrow(power: i32) -> Option<[u64; 2]> {
    NARROW.get((power - LOWEST) as usize).copied()
}

/// The leading 256 bits of 10^`power`, where `power` is a multiple of [`WIDE_STEP`]. They are too
/// large by less than 2^-252 of their value.
#[inline]
pub fn wide(power: i32) -> Option<[u64; 4]> {
    near(power).or_else(|| far(power))
}

#[inline]
fn near(power: i32) -> Option<[u64; 4]> {
    WIDE.get((power - LOWEST) as usize / WIDE_STEP as usize).copied()
}

#[cold]
#[inline(never)]
fn far(power: i32) -> Option<[u64; 4]> {
    let steps = (power + FAR_STEP / 2).div_euclid(FAR_STEP);
    let (coarse, fine) = (*FAR.get((steps + FAR_STEPS) as usize)?, near(power - steps * FAR_STEP)?);
    // Four words are dropped; filling them with ones first keeps the result an upper bound.
    let [_, _, _, below, a, b, c, d] = multiply_add(coarse, fine, [u64::MAX; 8]);
    let doubled = |word: u64, lower: u64| word << 1 | lower >> 63;
    Some(match d >> 63 {
        0 => [doubled(a, below), doubled(b, a), doubled(c, b), doubled(d, c)],
        _ => [a, b, c, d],
    })
}

/// `factor * wide + sum`, low words first. `sum` has `N + 4` words, and only its first four count.
#[inline]
pub fn multiply_add<const N: usize, const M: usize>(
    factor: [u64; N],
    wide: [u64; 4],
    mut sum: [u64; M],
) -> [u64; M] {
    for (row, factor) in factor.into_iter().enumerate() {
        let mut carry = 0;
        for (column, word) in wide.into_iter().enumerate() {
            let place = &mut sum[row + column];
            (*place, carry) = word.carrying_mul_add(factor, carry, *place);
        }
        sum[row + 4] = carry;
    }
    sum
}

/// floor(log2(10^`power`)), for any power that a float needs.
#[inline]
pub const fn log2_of_ten_to_the(power: i32) -> i32 {
    ((power as i64 * 1_783_446_566) >> 29) as i32
}

/// floor(log10(2^`power`)), for the exponent of any float.
#[inline]
pub const fn log10_of_two_to_the(power: i32) -> i32 {
    ((power as i64 * 1_292_913_986) >> 32) as i32
}

/// The same for three quarters of 2^`power`.
#[inline]
pub const fn log10_of_three_quarters_of_two_to_the(power: i32) -> i32 {
    ((power as i64 * 1_292_913_986 - 536_607_788) >> 32) as i32
}

/// A number `significand * 2^exponent` whose significand has its top bit set, or is zero.
#[derive(Clone, Copy)]
pub struct Normalized {
    pub significand: u64,
    pub exponent: i32,
}

impl Normalized {
    /// `None` for zero, a subnormal, an infinity or a NaN.
    #[inline]
    pub fn from_normal(value: f64) -> Option<Self> {
        let biased = (value.to_bits() >> 52) as i32 & 0x7ff;
        let significand = value.to_bits() << 11 | 1 << 63;
        (1..0x7ff).contains(&biased).then_some(Self { significand, exponent: biased - 1023 - 63 })
    }

    /// `None` if the significand of the finite `value` needs more than 64 bits.
    #[inline]
    pub fn new(value: &Float) -> Option<Self> {
        let (mut narrow, mut excess) = (value.significand as u64, 0);
        if let high @ 1.. = (value.significand >> 64) as u64 {
            core::hint::cold_path();
            excess = 64 - high.leading_zeros();
            if value.significand.trailing_zeros() < excess {
                return None;
            }
            narrow = (value.significand >> excess) as u64;
        }
        let shift = narrow.leading_zeros() % 64;
        Some(Self {
            significand: narrow << shift,
            exponent: value.exponent + excess as i32 - shift as i32,
        })
    }

    /// The number of digits before the point, or one less.
    #[inline]
    pub fn point_estimate(self) -> i32 {
        log10_of_two_to_the(self.exponent + 63) + 1
    }

    /// Whether `self * 10^power` is a whole number of halves.
    #[inline]
    pub fn is_exact_at(self, power: i32) -> bool {
        let is_divisible = |five: &u64| self.significand.is_multiple_of(*five);
        self.significand.trailing_zeros() as i32 + self.exponent + power + 1 >= 0
            && (power >= 0 || FIVE_TO_THE.get(-power as usize).is_some_and(is_divisible))
    }
}

const fn table<const WORDS: usize, const N: usize, const SIZE: usize>(
    lowest: i32,
    step: i32,
) -> [[u64; WORDS]; N] {
    let mut table = [[0; WORDS]; N];
    let mut index = 0;
    while index < N {
        table[index] = leading_bits::<WORDS, SIZE>(lowest + step * index as i32);
        index += 1;
    }
    table
}

/// The leading bits of 10^`power` are those of 5^`power`. `SIZE` words must hold that power, and
/// five words more.
const fn leading_bits<const WORDS: usize, const SIZE: usize>(power: i32) -> [u64; WORDS] {
    let mut big = [0u64; SIZE];
    big[if power < 0 { SIZE - 1 } else { 4 }] = 1;
    let mut left = power.unsigned_abs() as usize;
    while left > 0 {
        let step = if left < 27 { left } else { 27 };
        let factor = FIVE_TO_THE[step] as u128;
        let (mut carry, mut index) = (0, 0);
        while index < SIZE {
            if power < 0 {
                let dividend = carry << 64 | big[SIZE - 1 - index] as u128;
                (big[SIZE - 1 - index], carry) = ((dividend / factor) as u64, dividend % factor);
            } else {
                let product = big[index] as u128 * factor + carry;
                (big[index], carry) = (product as u64, product >> 64);
            }
            index += 1;
        }
        left -= step;
    }

    let mut top = SIZE - 1;
    while big[top] == 0 {
        top -= 1;
    }
    let shift = big[top].leading_zeros();
    // A power of five is odd, so it fits exactly or loses a set bit.
    let mut carry = power < 0 || log2_of_ten_to_the(power) - power >= 64 * WORDS as i32;
    let (mut words, mut index) = ([0; WORDS], 0);
    while index < WORDS {
        let at = top + 1 + index - WORDS;
        let word = ((((big[at] as u128) << 64 | big[at - 1] as u128) << shift) >> 64) as u64;
        (words[index], carry) = word.overflowing_add(carry as u64);
        index += 1;
    }
    words
}
