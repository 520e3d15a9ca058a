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
pub use powers::Normalized;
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
    #[inline]
    fn count(self, point: i32) -> i32 {
        // No format has this many digits, so asking for more changes nothing.
        const ALL: u32 = 20_000;
        match self {
            Self::Significant(count) => count.min(ALL) as i32,
            Self::Places(places) => places.min(ALL) as i32 + point,
        }
    }
}

/// The number `0.d1d2d3... * 10^point`. Zeros follow its digits.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    pub digits: &'a [u8],
    pub point: i32,
}

/// Calls `use_digits` with the rounded magnitude of the finite `value`. The caller has tried
/// [`short::digits`] already, or does not care for its speed.
#[inline]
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
