//! Lays out rounded decimal digits as `f`, `e` or `g`.

use super::numerals::Pen;
use super::pad::{self, Lead};
use crate::config::FAST;
use crate::decimal::ascii::{digit_count, eight_digits};
use crate::decimal::{Decimal, Precision};
use crate::sink::{Packed, Writer};
use crate::spec::{Flags, Spec};

/// Where `spec` rounds.
#[inline(always)]
pub fn precision(spec: &Spec) -> Precision {
    let precision = spec.precision.unwrap_or(6);
    match spec.style() {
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
    if FAST {
        digits = Packed::tail(eight_digits(rest), digit_count(rest.into()).max(least_digits));
    }
    while !FAST && (rest != 0 || digits.length() < least_digits) {
        digits = digits.after(b'0' + (rest % 10) as u8);
        rest /= 10;
    }
    digits.after(core::hint::select_unpredictable(value < 0, b'-', b'+')).after(letter)
}

/// Writes the field for `number`, which was rounded to [`precision`].
#[inline(always)]
pub fn write(
    out: &mut Writer<'_>,
    spec: &Spec,
    pen: &impl Pen,
    sign: u8,
    mut number: Decimal<'_>,
    exponent_digits: usize,
) {
    let is_alternate = spec.has(Flags::ALTERNATE_FORM);
    let mut places = spec.precision.unwrap_or(6) as usize;
    let mut has_exponent = spec.style() != b'f';
    if spec.style() == b'g' {
        let mut significant = places.max(1);
        has_exponent = number.point < -3 || number.point.max(0) as usize > significant;
        if !is_alternate {
            number.drop_trailing_zeros();
            significant = number.count();
        }
        let before_point = if has_exponent { 1 } else { number.point as isize };
        places = significant.saturating_add_signed(-before_point);
    }
    let mut suffix = Packed::EMPTY;
    if has_exponent {
        suffix = exponent(spec.cased(b'e'), number.point - 1, exponent_digits);
        number.point = 1;
    } else if FAST {
        number.add_leading_zeros();
    }

    // The text is: whole digits, whole zeros, radix, leading zeros, digits, trailing zeros.
    let whole = number.point.max(1) as usize;
    let whole_digits = number.count().min(number.point.max(0) as usize);
    let leading_zeros = places.min((-number.point).max(0) as usize);
    let fraction_digits = (number.count() - whole_digits).min(places - leading_zeros);
    let has_radix = (places != 0) | is_alternate;

    // The width counts characters, however many bytes the pen gives each.
    let length = whole + pen.separators(whole) + usize::from(has_radix) + places + suffix.length();
    let closing = pad::open(out, spec, Lead::new(Packed::optional(sign), true), length);
    pen.whole(out, number.digits_from(0), whole_digits, whole - whole_digits);
    pen.radix(out, has_radix);
    pen.zeros(out, leading_zeros);
    pen.digits(out, number.digits_from(whole_digits), fraction_digits);
    pen.zeros(out, places - leading_zeros - fraction_digits);
    pen.exponent(out, suffix);
    closing.write(out, spec);
}
