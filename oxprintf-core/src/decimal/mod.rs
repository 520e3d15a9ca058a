//! Correctly rounded decimal digits of a binary float. It knows nothing of printf.
//!
//! There are three sources, tried in turn. [`short`] and [`medium`] scale by a power of ten that
//! is rounded up, and decline unless what is left over proves their digits right. [`exact`] uses
//! a big integer and always answers.

#![forbid(unsafe_code)]

pub mod ascii;
mod exact;
mod medium;
mod powers;
pub mod round;
pub mod short;
#[cfg(test)]
mod tests;

use crate::config::FAST;
use crate::float::Float;
use round::Rounder;

/// Where to round.
#[derive(Clone, Copy, Debug)]
pub enum Precision {
    /// After this many digits, at least one, from the first that is not zero.
    Significant(u32),
    /// After this many places behind the point.
    Places(u32),
}

impl Precision {
    /// How many digits are kept of a number with `point` digits before its point.
    #[inline(always)]
    fn count(self, point: i32) -> i32 {
        // No format has this many digits, so asking for more changes nothing.
        const ALL: u32 = 20_000;
        match self {
            Self::Significant(count) => count.min(ALL) as i32,
            Self::Places(places) => places.min(ALL) as i32 + point,
        }
    }
}

/// The number `0.d1d2d3... * 10^point`, whose digits are `buffer[start..end]` and then zeros.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    /// All bytes before `start` are `b'0'`; those from `end` on mean nothing.
    buffer: &'a [u8],
    start: usize,
    end: usize,
    pub point: i32,
}

impl<'a> Decimal<'a> {
    /// The number with the first `count` digits of `buffer`.
    #[inline(always)]
    pub fn new(buffer: &'a [u8], count: usize, point: i32) -> Self {
        Self { buffer, start: 0, end: count, point }
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.end - self.start
    }

    /// The digits from `index` on, and whatever the buffer holds after them.
    #[inline(always)]
    pub fn digits_from(&self, index: usize) -> &'a [u8] {
        self.buffer.get(self.start + index..).unwrap_or_default()
    }

    #[inline(always)]
    pub fn drop_trailing_zeros(&mut self) {
        while FAST && let Some(word) = self.buffer.get(..self.end).and_then(<[u8]>::last_chunk) {
            let zeros = (u64::from_le_bytes(*word) ^ ascii::ZEROS).leading_zeros() as usize / 8;
            self.end = (self.end - zeros).max(self.start);
            if zeros < 8 || self.end == self.start {
                return;
            }
        }
        while self.end > self.start && self.buffer.get(self.end - 1) == Some(&b'0') {
            self.end -= 1;
        }
    }

    /// Spells out the zeros of `0.00ddd` where the buffer has them, which spares layout a branch.
    #[inline(always)]
    pub fn add_leading_zeros(&mut self) {
        let zeros = self.start.min((1 - self.point).max(0) as usize);
        self.start -= zeros;
        self.point += zeros as i32;
    }
}

/// Calls `use_digits` with the rounded magnitude of the finite `value`. The caller has tried
/// [`short::digits`] already, or does not care for its speed.
#[inline(always)]
pub fn with_digits(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    use_digits: &mut dyn FnMut(Decimal<'_>),
) {
    if FAST {
        let mut buffer = [0; medium::BUFFER];
        if let Some(cut) = medium::digits(value, precision, &mut buffer) {
            return use_digits(cut.round(&mut buffer, rounder));
        }
    }
    exact::with_digits(value, precision, rounder, use_digits);
}
