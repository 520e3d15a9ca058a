//! `f F e E g G a A`: chooses the digit source and the pen.

use super::numerals::{Ascii, Numerals};
use super::pad::{self, Lead};
use super::{hex_float, layout};
use crate::config::{FAST, HEX_FLOAT};
use crate::decimal::round::Rounder;
use crate::decimal::{self, Decimal, Precision, short};
use crate::float::{Class, Float, LongDouble};
use crate::host::{Host, NonFinite};
use crate::sink::{Packed, Writer};
use crate::spec::{LOCALE_FLAGS, Spec};

#[inline(always)]
pub fn double(out: &mut Writer<'_>, host: &impl Host, spec: Spec, value: f64) {
    if FAST { quickly(out, host, spec, value) } else { any(out, host, spec, &value.into()) }
}

#[inline(always)]
pub fn long_double(out: &mut Writer<'_>, host: &impl Host, spec: Spec, value: LongDouble) {
    if FAST { quickly(out, host, spec, value) } else { any(out, host, spec, &value.into()) }
}

#[inline(never)]
fn quickly(out: &mut Writer<'_>, host: &impl Host, spec: Spec, value: impl Into<Float> + Copy) {
    if ordinary(out, host, &spec, &value.into()).is_none() {
        any(out, host, spec, &value.into());
    }
}

/// Writes a finite number with few digits and no locale flag, or nothing.
#[inline(always)]
fn ordinary(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, value: &Float) -> Option<()> {
    if value.class != Class::Finite || spec.has(LOCALE_FLAGS) || spec.style() == b'a' {
        return None;
    }
    let pen = Ascii { radix: host.radix()? };
    let rounder = Rounder::new(host.rounding(), value.is_negative);
    let mut buffer = short::BLANK;
    let number = short::digits(value, layout::precision(spec), rounder, &mut buffer)?;
    let sign = pad::sign(spec, value.is_negative);
    layout::write(out, spec, &pen, sign, number, host.exponent_digits());
    Some(())
}

#[inline(never)]
fn any<H: Host>(out: &mut Writer<'_>, host: &H, spec: Spec, value: &Float) {
    let sign = pad::sign(&spec, value.is_negative);
    if value.class != Class::Finite {
        return non_finite(out, host, &spec, sign, value);
    }
    let rounder = Rounder::new(host.rounding(), value.is_negative);
    if HEX_FLOAT && spec.style() == b'a' {
        return hex_float::write(out, host, &spec, sign, value, rounder);
    }
    decimal::with_digits(value, layout::precision(&spec), rounder, &mut |number| {
        write_number(out, host, &spec, sign, number);
    });
}

#[inline(always)]
fn write_number(
    out: &mut Writer<'_>,
    host: &impl Host,
    spec: &Spec,
    sign: u8,
    number: Decimal<'_>,
) {
    let (radix, exponent_digits) = (host.radix(), host.exponent_digits());
    if (radix.is_none() || spec.has(LOCALE_FLAGS))
        && let Some(numerals) = host.numerals(spec.flags)
    {
        return write_in_locale(out, spec, &numerals, sign, number, exponent_digits);
    }
    write_ascii(out, spec, &Ascii { radix: radix.unwrap_or(b'.') }, sign, number, exponent_digits);
}

// Neither of these two depends on the host, so both faces share one copy.
#[cfg_attr(not(feature = "small"), inline(never))]
fn write_ascii(
    out: &mut Writer<'_>,
    spec: &Spec,
    pen: &Ascii,
    sign: u8,
    number: Decimal<'_>,
    exponent_digits: usize,
) {
    layout::write(out, spec, pen, sign, number, exponent_digits);
}

#[inline(never)]
fn write_in_locale(
    out: &mut Writer<'_>,
    spec: &Spec,
    pen: &Numerals,
    sign: u8,
    number: Decimal<'_>,
    exponent_digits: usize,
) {
    layout::write(out, spec, pen, sign, number, exponent_digits);
}

#[inline(always)]
fn non_finite(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, sign: u8, value: &Float) {
    match host.non_finite(value) {
        NonFinite::Word(word) => {
            let lead = Lead::new(Packed::optional(sign), false);
            let closing = pad::open(out, spec, lead, word.len());
            for &byte in word {
                out.put(if byte.is_ascii_lowercase() { spec.cased(byte) } else { byte });
            }
            closing.write(out, spec);
        }
        NonFinite::Digits(characters) => {
            let kept = match layout::precision(spec) {
                Precision::Places(places) => places as usize + 1,
                Precision::Significant(count) => count as usize,
            };
            let rounds_up = characters.get(kept).is_some_and(|&next| next >= b'5');
            let mut buffer = [0; 8];
            for (index, (place, &character)) in buffer.iter_mut().zip(characters).enumerate() {
                *place = character + u8::from(rounds_up && index + 1 == kept);
            }
            let number = Decimal::new(&buffer, kept.min(characters.len()), 1);
            write_number(out, host, spec, sign, number);
        }
    }
}
