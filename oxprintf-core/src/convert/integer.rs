//! `d i u o x X b B` and `p`.

use super::digits::{self, Base};
use super::notation::Notation;
use super::pad::{self, Prefix};
use crate::host::{Host, Numerals, Quirk};
use crate::syntax::{Flags, Kind, LOCALE_DIGITS, LOCALE_FLAGS, Spec};
use crate::writer::{Packed, Writer};

/// Writes an integer in any base, with any options, in any locale.
#[inline]
pub fn write(out: &mut Writer<'_>, host: impl Host, spec: &Spec, is_negative: bool, value: u64) {
    match &numerals(host, spec) {
        Some(numerals) => in_locale(out, host, numerals, spec, is_negative, value),
        None => in_ascii(out, spec, is_negative, value),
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
pub fn digit_count(spec: &Spec, base: Base, value: u64) -> usize {
    if spec.precision == 0 && value == 0 { 0 } else { digits::count(base, value) }
}

/// What comes before digits that take `length` bytes.
#[inline(always)]
pub fn prefix(spec: &Spec, base: Base, is_negative: bool, value: u64, length: usize) -> Prefix {
    let has_sign = spec.has(Flags::PREPEND_PLUS.union(Flags::PREPEND_SPACE))
        && (spec.kind == Kind::Signed || spec.kind == Kind::Pointer);
    let sign =
        if has_sign { pad::sign(spec, is_negative) } else { Packed::byte_if(b'-', is_negative) };
    let mut prefix = Prefix::new(sign, spec.precision < 0);
    if let Some(precision) = spec.precision() {
        prefix.zeros = (precision as usize).saturating_sub(length);
    }
    if spec.has(Flags::ALTERNATE_FORM) {
        match base {
            Base::Octal if value != 0 || length == 0 => prefix.zeros = prefix.zeros.max(1),
            Base::Hexadecimal | Base::Binary if value != 0 => {
                prefix.text = Packed::EMPTY.after(spec.letter).after(b'0').after_sign(sign);
            }
            _ => {}
        }
    }
    prefix
}

#[inline(never)]
fn in_ascii(out: &mut Writer<'_>, spec: &Spec, is_negative: bool, value: u64) {
    let base = Base::of(spec);
    let count = digit_count(spec, base, value);
    let trailing = pad::open(out, spec, &prefix(spec, base, is_negative, value, count), count);
    digits::write(out, spec, base, value, count);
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
    let count = digit_count(spec, base, value);
    if numerals.digit.is_none() && numerals.separators(count) == 0 {
        return in_ascii(out, spec, is_negative, value);
    }
    let spell = |out: &mut Writer<'_>| digits::write(out, spec, base, value, count);
    Writer::capture::<64, _, _>(spell, |(), digits| {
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
