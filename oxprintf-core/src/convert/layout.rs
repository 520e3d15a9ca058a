//! Lays out rounded decimal digits as `f`, `e` or `g`.

use core::hint::select_unpredictable;

use super::digits;
use super::notation::Notation;
use super::pad::{self, Prefix};
use crate::decimal::{Decimal, Digits, Precision};
use crate::features::SHORTEST_DIGITS;
use crate::host::Host;
use crate::parse::{Flags, Quirk, Spec};
use crate::writer::{Lead, Packed, Writer};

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
#[cfg_attr(feature = "small", inline)]
#[cfg_attr(not(feature = "small"), inline(always))]
pub fn exponent(letter: u8, value: i32, least_digits: usize) -> Packed {
    let digits = digits::exponent(value.unsigned_abs(), least_digits);
    digits.after(select_unpredictable(value < 0, b'-', b'+')).after(letter)
}

/// One float conversion, apart from its digits.
pub struct Layout<'s> {
    pub spec: &'s Spec,
    /// The conversion letter in lower case.
    pub style: u8,
    pub sign: Lead,
    pub exponent_digits: u8,
    /// The number has the fewest digits that read back, and they are all that is shown.
    pub is_shortest: bool,
}

impl<'s> Layout<'s> {
    #[inline]
    pub fn new(host: impl Host, spec: &'s Spec, is_negative: bool) -> Self {
        let exponent_digits = if host.has(Quirk::ThreeDigitExponents) { 3 } else { 2 };
        Self {
            spec,
            style: spec.style(),
            sign: pad::sign(spec.flags, is_negative),
            exponent_digits,
            is_shortest: false,
        }
    }

    #[inline]
    fn is_shortest(&self) -> bool {
        SHORTEST_DIGITS && self.is_shortest
    }

    /// Whether a rounded number with this `point` is shown with an exponent.
    #[inline(always)]
    pub fn has_exponent(&self, point: i32) -> bool {
        let significant =
            if self.is_shortest() { 17 } else { self.spec.precision().unwrap_or(6).max(1) };
        self.style == b'e' || (self.style == b'g' && (point + 3) as u32 > significant + 3)
    }

    #[inline]
    pub fn drops_zeros(&self) -> bool {
        self.is_shortest() || (self.style == b'g' && !self.spec.has(Flags::ALTERNATE_FORM))
    }

    #[inline(always)]
    pub fn suffix(&self, point: i32) -> Packed {
        exponent(self.spec.cased(b'e'), point - 1, self.exponent_digits.into())
    }

    /// Writes any `number` that was rounded to [`precision`], or is the shortest.
    #[inline]
    pub fn write(
        &self,
        out: &mut Writer<'_>,
        notation: &impl Notation,
        number: Decimal<impl Digits>,
    ) {
        let (spec, Decimal { mut digits, mut point }) = (self.spec, number);
        let mut suffix = Packed::EMPTY;
        if self.has_exponent(point) {
            (suffix, point) = (self.suffix(point), 1);
        }
        let mut places = spec.precision().unwrap_or(6) as usize;
        if self.is_shortest() || self.style == b'g' {
            let significant = if self.drops_zeros() { digits.count() } else { places.max(1) };
            places = significant.max(point.max(0) as usize).wrapping_sub(point as usize);
        }

        let whole = point.max(1) as usize;
        let leading_zeros = places.min((-point).max(0) as usize);
        let has_radix = places != 0 || spec.has(Flags::ALTERNATE_FORM);

        // The width counts characters, however many bytes the locale gives each.
        let length = whole + notation.separators(whole) + usize::from(has_radix) + places;
        let (prefix, length) = (Prefix::new(self.sign, true), length + suffix.length());
        let pads_with_own_zero = notation.pads_with_own_zero() && prefix.pads_with_zeros(spec);
        let own_zeros = if pads_with_own_zero {
            (spec.width as usize).saturating_sub(self.sign.length() + length)
        } else {
            0
        };
        let trailing = pad::open(out, spec, &prefix, own_zeros + length);
        if pads_with_own_zero {
            notation.zeros(out, own_zeros);
        }
        if point > 0 {
            notation.whole(out, &mut digits, whole);
        } else {
            notation.zeros(out, 1);
        }
        if has_radix {
            notation.radix(out);
        }
        notation.zeros(out, leading_zeros);
        notation.digits(out, &mut digits, places - leading_zeros);
        notation.exponent(out, suffix);
        trailing.write(out);
    }
}
