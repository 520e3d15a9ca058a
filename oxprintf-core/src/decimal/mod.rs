//! Correctly rounded decimal digits of a binary float. It knows nothing of printf.
//!
//! There are four sources, tried in turn. [`short`], [`medium`] and [`far`] scale by a power of ten
//! that is not exact, and decline unless what is left over proves their digits right. [`exact`] uses
//! a big integer and always answers. A `small` build has only [`stream`], on the same big integer.

#![forbid(unsafe_code)]

pub mod ascii;
mod exact;
mod expansion;
mod far;
mod medium;
mod number;
mod powers;
pub mod round;
pub mod short;
pub mod stream;
#[cfg(test)]
mod tests;

use crate::config::LONG_DOUBLE;
use crate::float::Float;
pub use number::{Decimal, Digits, Precision};
pub use powers::Normalized;
use round::Rounder;

/// Calls `use_digits` with the rounded magnitude of the finite `value`. The caller has tried
/// [`short::digits`] already, or does not care for its speed.
#[inline]
pub fn with_digits(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    use_digits: &mut dyn FnMut(Decimal<&[u8]>),
) {
    let mut buffer = [0; medium::BUFFER];
    if let Some(cut) = medium::digits(value, precision, &mut buffer) {
        return use_digits(cut.round(&mut buffer, rounder));
    }
    let point = if LONG_DOUBLE { far::scale(value, precision) } else { None };
    if !point.is_some_and(|point| with_far_digits(value, point, precision, rounder, use_digits)) {
        exact::with_digits(value, precision, rounder, use_digits);
    }
}

/// Out of line, so that neither a double nor the big integer pays for its stack.
#[inline(never)]
fn with_far_digits(
    value: &Float,
    point: i32,
    precision: Precision,
    rounder: Rounder,
    use_digits: &mut dyn FnMut(Decimal<&[u8]>),
) -> bool {
    let buffer = &mut [0; _];
    far::digits(value, point, precision, buffer)
        .map(|cut| use_digits(cut.round(buffer, rounder)))
        .is_some()
}
