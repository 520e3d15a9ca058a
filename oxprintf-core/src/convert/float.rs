//! `f F e E g G a A`: chooses the digit source and the pen.

use super::hex_float;
use super::layout::{self, Field};
use super::pad::{self, Lead};
use super::pen::Ascii;
use super::short_layout::{self, Register};
use crate::bytes::Vector;
use crate::config::{FAST, HEX_FLOAT};
use crate::decimal::round::Rounder;
use crate::decimal::round::Rounding::NearestEven;
use crate::decimal::stream::{self, Stream};
use crate::decimal::{self, Decimal, Digits, Normalized, Precision, short};
use crate::float::{Class, Float, LongDouble};
use crate::host::{Host, NonFinite};
use crate::numerals::Numerals;
use crate::sink::Output;
use crate::spec::{LOCALE_FLAGS, Spec};

#[cfg_attr(not(feature = "small"), inline(always))]
#[cfg_attr(feature = "small", inline(never))]
pub fn double(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: f64) {
    match spec.style() {
        b'f' if FAST => styled::<b'f'>(out, host, &spec.apart(), value),
        b'g' if FAST => styled::<b'g'>(out, host, &spec.apart(), value),
        b'e' if FAST => styled::<b'e'>(out, host, &spec.apart(), value),
        _ if FAST => hexadecimal(out, host, &spec.apart(), value),
        _ => any(out, host, spec, &Float::from(value)),
    }
}

/// Has [`write_short`] inlined for one style, a normal value and the default rounding mode.
#[inline(never)]
fn styled<const STYLE: u8>(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: f64) {
    if let Some(radix) = ascii_radix(host, spec)
        && pad::is_short(spec)
        && host.rounding() == NearestEven
        && let Some(normal) = Normalized::from_normal(value)
        && let field = (Field { style: STYLE, ..field(host, spec, value.is_sign_negative()) })
        && write_short::<true>(out, &field, radix, normal, Rounder::new(NearestEven, false))
    {
        return;
    }
    any_double(out, host, spec, value);
}

/// Has the converter inlined for a finite value and a radix of one byte.
#[inline(never)]
fn hexadecimal(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: f64) {
    match host.radix().as_byte() {
        Some(radix) if HEX_FLOAT && value.is_finite() => {
            hex_float::double(out, host, spec, value, radix);
        }
        _ => any_double(out, host, spec, value),
    }
}

#[inline(never)]
fn any_double(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: f64) {
    any(out, host, spec, &value.into());
}

/// Writes a number with few digits, or returns false.
#[inline(always)]
fn write_short<const MAY_BE_NARROW: bool>(
    out: &mut Output<'_>,
    field: &Field<'_>,
    radix: u8,
    value: Normalized,
    rounder: Rounder,
) -> bool {
    let precision = layout::precision(field.spec, field.style);
    let number = short::digits(value, precision, rounder);
    let Some(number) = number.filter(|&it| short_layout::suits(field, it)) else { return false };
    // The choice rests on the precision as far as it can, since that is predictable.
    let is_narrow = matches!(precision, Precision::Significant(..=7) | Precision::Places(..=3));
    if MAY_BE_NARROW && is_narrow && number.count <= u64::DIGITS {
        out.with_room(
            #[inline(always)]
            |room| short_layout::write::<u64>(room, field, radix, number),
        );
    } else {
        out.with_room(
            #[inline(always)]
            |room| short_layout::write::<Vector>(room, field, radix, number),
        );
    }
    true
}

#[inline(always)]
fn field<'s>(host: impl Host, spec: &'s Spec, is_negative: bool) -> Field<'s> {
    let sign = pad::sign(spec, is_negative);
    Field { spec, style: spec.style(), sign, exponent_digits: host.habits().exponent_digits }
}

#[inline(never)]
pub fn long_double(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: LongDouble) {
    any(out, host, spec, &value.into());
}

#[cfg_attr(feature = "small", inline(always))]
#[cfg_attr(not(feature = "small"), inline(never))]
fn any(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: &Float) {
    let field = move || field(host, spec, value.is_negative);
    if value.class != Class::Finite {
        return non_finite(out, host, &field(), value);
    }
    if HEX_FLOAT && spec.style() == b'a' {
        return hex_float::write(out, host, spec, value);
    }
    let rounder = Rounder::new(host.rounding(), value.is_negative);
    let radix = ascii_radix(host, spec);
    let precision = move || layout::precision(spec, spec.style());
    if !FAST {
        return stream::with_limbs(value, move |limbs| {
            let stream = &mut Stream::new(limbs);
            write_number(out, host, &field(), radix, stream.round(value, precision(), rounder));
        });
    }
    let field = &field();
    if let (Some(radix), Some(value)) = (radix, Normalized::new(value))
        && write_short::<false>(out, field, radix, value, rounder)
    {
        return;
    }
    decimal::with_digits(value, precision(), rounder, &mut |number| {
        write_number(out, host, field, radix, number);
    });
}

/// The radix, if that one byte is all that the locale changes.
#[inline(always)]
fn ascii_radix(host: impl Host, spec: &Spec) -> Option<u8> {
    if spec.has(LOCALE_FLAGS) && host.localizes(spec.flags) { None } else { host.radix().as_byte() }
}

#[cfg_attr(feature = "small", inline(always))]
#[cfg_attr(not(feature = "small"), inline(never))]
fn write_number(
    out: &mut Output<'_>,
    host: impl Host,
    field: &Field<'_>,
    radix: Option<u8>,
    number: Decimal<impl Digits>,
) {
    match &radix.is_none().then(|| host.numerals(field.spec.flags)).flatten() {
        Some(numerals) => {
            let radix = numerals.radix.or(Some(host.radix()));
            out.with_room(|room| field.write(room, &Numerals { radix, ..*numerals }, number));
        }
        None => {
            out.with_room(|room| field.write(room, &Ascii { radix: radix.unwrap_or(b'.') }, number))
        }
    }
}

#[inline(always)]
fn non_finite(out: &mut Output<'_>, host: impl Host, field: &Field<'_>, value: &Float) {
    let Field { spec, style, sign, .. } = *field;
    match host.non_finite(value, spec.letter != style) {
        NonFinite::Word(word) => pad::bytes(out, spec, &Lead::new(sign, false), word),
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
            write_number(out, host, field, ascii_radix(host, spec), Decimal { digits, point: 1 });
        }
    }
}
