//! Lays out rounded decimal digits as `f`, `e` or `g`.

use core::hint::select_unpredictable;

use super::pad::{self, Lead};
use super::pen::Pen;
use crate::config::FAST;
use crate::decimal::ascii::three_digits;
use crate::decimal::{Decimal, Digits, Precision};
use crate::sink::{Packed, Room};
use crate::spec::{Flags, Spec};

/// Where `spec` rounds. `style` is its letter in lower case, which callers pass as a constant.
#[inline(always)]
pub fn precision(spec: &Spec, style: u8) -> Precision {
    let precision = spec.precision().unwrap_or(6);
    match style {
        b'f' => Precision::Places(precision),
        b'g' => Precision::Significant(precision.max(1)),
        _ => Precision::Significant(precision + 1),
    }
}

/// An exponent such as `e+05`, with at least `least_digits` digits.
#[inline(always)]
pub fn exponent(letter: u8, value: i32, least_digits: usize) -> Packed {
    let mut rest = value.unsigned_abs();
    let mut digits = Packed::EMPTY;
    if FAST && rest < 1000 {
        // The size of an exponent cannot be predicted, so this has no branch on it.
        let count = usize::from(rest > 9) + usize::from(rest > 99) + 1;
        let count = select_unpredictable(count > least_digits, count, least_digits);
        digits = Packed::tail(three_digits(rest), count);
    } else {
        while rest != 0 || digits.length() < least_digits {
            digits = digits.after(b'0' + (rest % 10) as u8);
            rest /= 10;
        }
    }
    digits.after(select_unpredictable(value < 0, b'-', b'+')).after(letter)
}

/// One float conversion, but for its digits.
pub struct Field<'s> {
    pub spec: &'s Spec,
    /// The conversion letter in lower case.
    pub style: u8,
    pub sign: Packed,
    pub exponent_digits: usize,
}

impl Field<'_> {
    /// Whether a rounded number with this `point` is shown with an exponent.
    #[inline(always)]
    pub fn has_exponent(&self, point: i32) -> bool {
        let significant = self.spec.precision().unwrap_or(6).max(1);
        self.style == b'e' || (self.style == b'g' && (point + 3) as u32 > significant + 3)
    }

    #[inline(always)]
    pub fn drops_zeros(&self) -> bool {
        self.style == b'g' && !self.spec.has(Flags::ALTERNATE_FORM)
    }

    #[inline(always)]
    pub fn suffix(&self, point: i32) -> Packed {
        exponent(self.spec.cased(b'e'), point - 1, self.exponent_digits)
    }

    /// Writes any `number` that was rounded to [`precision`].
    #[inline(always)]
    pub fn write(&self, room: &mut Room<'_, '_>, pen: &impl Pen, number: Decimal<impl Digits>) {
        let (spec, Decimal { mut digits, mut point }) = (self.spec, number);
        let mut suffix = Packed::EMPTY;
        if self.has_exponent(point) {
            (suffix, point) = (self.suffix(point), 1);
        }
        let mut places = spec.precision().unwrap_or(6) as usize;
        if self.style == b'g' {
            let significant = if self.drops_zeros() { digits.count() } else { places.max(1) };
            places = significant.max(point.max(0) as usize).wrapping_sub(point as usize);
        }

        let whole = point.max(1) as usize;
        let leading_zeros = places.min((-point).max(0) as usize);
        let has_radix = places != 0 || spec.has(Flags::ALTERNATE_FORM);

        // The width counts characters, however many bytes the pen gives each.
        let length = whole + pen.separators(whole) + usize::from(has_radix) + places;
        let (lead, length) = (Lead::new(self.sign, true), length + suffix.length());
        let draws_padding = pen.draws_padding() && lead.pads_with_zeros(spec);
        let drawn = if draws_padding {
            (spec.width as usize).saturating_sub(self.sign.length() + length)
        } else {
            0
        };
        let closing = pad::open(room, spec, &lead, drawn + length);
        if draws_padding {
            pen.zeros(room, drawn);
        }
        if point > 0 {
            pen.whole(room, &mut digits, whole);
        } else {
            pen.zeros(room, 1);
        }
        if has_radix {
            pen.radix(room);
        }
        pen.zeros(room, leading_zeros);
        pen.digits(room, &mut digits, places - leading_zeros);
        pen.exponent(room, suffix);
        closing.write(room);
    }
}
