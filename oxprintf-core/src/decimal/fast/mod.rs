//! Four sources of digits, from the quickest to the most general.
//!
//! [`short`], [`medium`] and [`far`] scale by a power of ten that is not exact, and decline unless
//! what is left over proves their digits right. [`exact`] uses a big integer and always answers.
//! `short` gives its digits as an integer, so a shortcut calls it and `with_digits` does not.
//! [`shortest`] has a job of its own, and always answers.

pub mod ascii;
mod cut;
mod exact;
mod far;
mod medium;
mod powers;
pub mod short;
pub mod shortest;
#[cfg(test)]
mod tests;

pub use powers::Normalized;

use super::round::{Decimal, Precision, Rounder};
use crate::args::{Float, Significand};

/// Calls `use_digits` with the rounded magnitude of the finite `value`. With no `precision`, that is the
/// shortest one, and `value` must be an `f64` or an `f32`.
#[inline]
pub fn with_digits<W: Significand>(
    value: &Float,
    precision: Option<Precision>,
    rounder: Rounder,
    mut use_digits: impl FnMut(Decimal<&[u8]>),
) {
    let Some(precision) = precision else { return with_shortest_digits(value, &mut use_digits) };
    let mut buffer = [0; medium::BUFFER];
    if let Some(cut) = medium::digits(value, precision, &mut buffer) {
        return use_digits(cut.round(&mut buffer, rounder));
    }
    let (far_point, use_digits) = (far::scale(value, precision), &mut use_digits);
    let with_far = |point| with_far_digits(value, point, precision, rounder, use_digits);
    if W::IS_DOUBLE || !far_point.is_some_and(with_far) {
        exact::with_digits(value, precision, rounder, use_digits);
    }
}

#[inline(never)]
fn with_shortest_digits(value: &Float, use_digits: &mut dyn FnMut(Decimal<&[u8]>)) {
    let shortest::Shortest { sixteen, last, point } = shortest::digits(value);
    let mut digits = [last; 17];
    digits[..16].copy_from_slice(&sixteen);
    use_digits(Decimal { digits: &digits, point });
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
