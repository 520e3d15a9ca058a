//! `f F e E g G a A`: gets the digits of a float, and chooses how they are written.

use core::ffi::c_int;

use super::hex_float;
use super::layout::{self, Layout};
use super::notation::Ascii;
use super::pad::{self, Prefix};
use crate::args::{Class, DoubleSignificand, Float, Significand};
use crate::decimal::{self, Decimal, Digits, Precision, Rounder};
use crate::features::{HEX_FLOAT, SHORTEST_DIGITS};
use crate::host::{Host, NonFinite, Numerals};
use crate::parse::{LOCALE_FLAGS, SHORTEST_FLOAT, Spec};
use crate::writer::Writer;

/// Out of line, so that a call with no float needs no stack for one.
#[inline(never)]
pub fn double(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: f64) {
    write::<DoubleSignificand>(out, host, spec, &decode(spec.precision, value));
}

/// The float that a conversion with this `precision` prints for `value`.
#[inline]
pub fn decode(precision: c_int, value: f64) -> Float {
    let mut value = Float::from(value);
    if SHORTEST_DIGITS && precision == SHORTEST_FLOAT {
        value.round_to_f32();
    }
    value
}

/// Writes a float of any format that fits a `W`, with any options, in any locale.
#[inline]
pub fn write<W: Significand>(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: &Float) {
    let is_shortest = SHORTEST_DIGITS && spec.is_shortest();
    let layout = &Layout { is_shortest, ..Layout::new(host, spec, value.is_negative) };
    if value.class != Class::Finite {
        return non_finite(out, host, layout, value);
    }
    if HEX_FLOAT && spec.style() == b'a' {
        return hex_float::write::<W>(out, host, spec, value, host.radix().packed());
    }
    let precision = (!is_shortest).then(|| layout::precision(spec, spec.style()));
    let rounder = Rounder::new(host.rounding(), value.is_negative);
    decimal::with_digits::<W>(value, precision, rounder, move |number| {
        write_number(out, host, layout, number);
    });
}

/// The locale's way to write a float, if its flags make that differ from ASCII.
#[inline]
pub fn numerals(host: impl Host, spec: &Spec) -> Option<Numerals> {
    if spec.has(LOCALE_FLAGS) { host.numerals(spec.flags) } else { None }
}

#[inline]
fn write_number(
    out: &mut Writer<'_>,
    host: impl Host,
    layout: &Layout<'_>,
    number: Decimal<impl Digits>,
) {
    let (numerals, radix) = (numerals(host, layout.spec), host.radix());
    if let (None, Some(radix)) = (numerals, radix.as_byte()) {
        return layout.write(out, &Ascii { radix }, number);
    }
    let numerals = numerals.unwrap_or_default();
    layout.write(out, &Numerals { radix: numerals.radix.or(Some(radix)), ..numerals }, number);
}

#[inline(always)]
fn non_finite(out: &mut Writer<'_>, host: impl Host, layout: &Layout<'_>, value: &Float) {
    let Layout { spec, style, sign, .. } = *layout;
    match host.non_finite(value, spec.letter != style) {
        NonFinite::Word(word) => {
            let trailing = pad::open(out, spec, &Prefix::new(sign, false), word.len());
            out.write_movable(word.into());
            trailing.write(out);
        }
        NonFinite::Digits(characters) => {
            let kept = match layout::precision(spec, style) {
                _ if style == b'a' => spec.limit().saturating_add(1),
                Precision::Places(places) => places as usize + 1,
                Precision::Significant(count) => count as usize,
            };
            let rounds_up = characters.get(kept).is_some_and(|&next| next >= b'5');
            let mut buffer = [0; 8];
            for (index, (place, &character)) in buffer.iter_mut().zip(characters).enumerate() {
                *place = character + u8::from(rounds_up && index + 1 == kept);
            }
            let digits = buffer.get(..kept.min(characters.len())).unwrap_or_default();
            if style == b'a' {
                return hex_float::write_characters(out, host, spec, sign, digits);
            }
            write_number(out, host, layout, Decimal { digits, point: 1 });
        }
    }
}
