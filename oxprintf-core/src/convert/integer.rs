//! `d i u o x X b B` and `p`.

use core::ffi::c_int;

use super::digits::{Base, Spelling};
use super::notation::Notation;
use super::pad::{self, Prefix};
use crate::host::{Host, Numerals};
use crate::parse::{Flags, Kind, LOCALE_DIGITS, LOCALE_FLAGS, Quirk, Spec};
use crate::writer::Writer;

/// Writes an integer in any base, with any options, in any locale.
#[inline]
pub fn write(out: &mut Writer<'_>, host: impl Host, spec: &Spec, is_negative: bool, value: u64) {
    match &numerals(host, spec) {
        Some(numerals) => in_locale(out, host, numerals, spec, is_negative, value),
        None => in_ascii(out, spec, value, is_negative),
    }
}

/// The locale's way to write an integer, if its flags make that differ from ASCII.
#[inline]
pub fn numerals(host: impl Host, spec: &Spec) -> Option<Numerals> {
    spec.has(LOCALE_FLAGS).then_some(())?;
    // Every base is grouped, but only decimal has the locale's digits.
    let is_decimal = Base::of(spec) == Base::Decimal;
    host.numerals(if is_decimal { spec.flags } else { spec.flags.difference(LOCALE_DIGITS) })
}

/// Zero has one digit, but none at precision 0.
#[inline]
pub fn spell(spec: &Spec, base: Base, value: u64) -> Spelling {
    let mut digits = Spelling::new(base, value);
    // As one test, this is quicker in the small build.
    if u64::from(spec.precision as u32) | value == 0 {
        digits.count = 0;
    }
    digits
}

/// What comes before digits that take `length` bytes.
#[inline(always)]
pub fn prefix(spec: &Spec, base: Base, is_negative: bool, value: u64, length: usize) -> Prefix {
    let is_signed = spec.kind == Kind::Signed || spec.kind == Kind::Pointer;
    let mut text = pad::sign(if is_signed { spec.flags } else { Flags::empty() }, is_negative);
    let mut zeros = spec.precision.max(length as c_int) as usize - length;
    if spec.has(Flags::ALTERNATE_FORM) && base != Base::Decimal {
        if base == Base::Octal {
            zeros += usize::from(zeros == 0 && (value != 0 || length == 0));
        } else if value != 0 {
            text = text.with_base(spec.letter);
        }
    }
    Prefix { text, zeros, takes_zero_flag: spec.precision < 0 }
}

#[inline(never)]
fn in_ascii(out: &mut Writer<'_>, spec: &Spec, value: u64, is_negative: bool) {
    let base = Base::of(spec);
    let digits @ Spelling { count, .. } = spell(spec, base, value);
    let trailing =
        pad::open_inline(out, spec, &prefix(spec, base, is_negative, value, count), count);
    digits.write(out, spec);
    trailing.write(out);
}

/// Unlike a float, an integer counts bytes towards its width.
#[inline(never)]
pub fn in_locale(
    out: &mut Writer<'_>,
    host: impl Host,
    numerals: &Numerals,
    spec: &Spec,
    is_negative: bool,
    value: u64,
) {
    let base = Base::of(spec);
    let digits = spell(spec, base, value);
    if numerals.digit.is_none() && numerals.separators(digits.count) == 0 {
        return in_ascii(out, spec, value, is_negative);
    }
    let write = |out: &mut Writer<'_>| digits.write(out, spec);
    Writer::capture::<64, _, _>(write, |(), digits| {
        let length = numerals.whole_size(digits);
        let mut prefix = prefix(spec, base, is_negative, value, length);
        if let Some(precision) = spec.precision().map(|it| it as usize)
            && host.has(Quirk::PrecisionInDigits)
        {
            // Whether `%#o` needs its leading zero is still decided by bytes. It is then an extra
            // one.
            let extra = if precision <= length { prefix.zeros } else { 0 };
            prefix.zeros = precision.saturating_sub(digits.len()) + extra;
        }
        let trailing = pad::open(out, spec, &prefix, length);
        numerals.whole(out, &mut { digits }, digits.len());
        trailing.write(out);
    });
}
