//! `f F e E g G a A`: chooses the digit source and the pen.

use super::layout::{self, Field};
use super::numerals::{Ascii, Numerals};
use super::pad::{self, Lead};
use super::short_layout::{self, Register};
use super::{hex_float, is_short};
use crate::bytes::Vector;
use crate::config::{FAST, HEX_FLOAT};
use crate::decimal::round::Rounder;
use crate::decimal::round::Rounding::NearestEven;
use crate::decimal::{self, Decimal, Normalized, Precision, short};
use crate::float::{Class, Float, LongDouble};
use crate::host::{Host, NonFinite};
use crate::sink::{Window, Writer};
use crate::spec::{Flags, Kind, LOCALE_FLAGS, Spec};

#[cfg_attr(not(feature = "small"), inline(never))]
pub fn double(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, value: f64) {
    let is_bare = FAST && spec.flags.is_empty() && spec.width == 0;
    let is_written = match spec.letter {
        b'f' if is_bare => usual::<b'f', false>(out.window(), host, *spec, value),
        b'g' if is_bare => usual::<b'g', false>(out.window(), host, *spec, value),
        _ => false,
    };
    if !is_written {
        any(out, host, spec, &value.into());
    }
}

#[cfg_attr(not(feature = "small"), inline(never))]
pub fn long_double(out: &mut Writer<'_>, host: &impl Host, spec: &Spec, value: LongDouble) {
    any(out, host, spec, &value.into());
}

/// A double with no option but a precision.
#[inline(always)]
pub fn quick<const STYLE: u8>(
    window: &mut Window,
    host: &impl Host,
    spec: Spec,
    value: f64,
) -> bool {
    usual::<STYLE, false>(window, host, spec, value) || unusual(window, host, spec, value)
}

/// A double in the style `f`, with a width and no flag but `-`.
#[inline(always)]
pub fn padded(window: &mut Window, host: &impl Host, spec: Spec, value: f64) -> bool {
    usual::<b'f', true>(window, host, spec, value) || unusual(window, host, spec, value)
}

#[inline(always)]
fn unusual(window: &mut Window, host: &impl Host, spec: Spec, value: f64) -> bool {
    core::hint::cold_path();
    with_options(window, host, spec, value)
}

/// Writes a normal value with few digits in the default rounding mode, or returns false.
#[inline(always)]
fn usual<const STYLE: u8, const IS_PADDED: bool>(
    window: &mut Window,
    host: &impl Host,
    Spec { flags, width, precision, .. }: Spec,
    value: f64,
) -> bool {
    if precision <= short::MOST_DIGITS as i32
        && let Some(radix) = host.radix()
        && host.rounding() == NearestEven
    {
        let digits = host.habits().exponent_digits;
        return window.through(|window| {
            write_usual::<STYLE, IS_PADDED>(window, flags, width, precision, digits, radix, value)
        });
    }
    false
}

/// It calls nothing and takes its parameters by value, which saves stores.
#[inline(never)]
fn write_usual<const STYLE: u8, const IS_PADDED: bool>(
    mut window: Window,
    flags: Flags,
    width: u32,
    precision: i32,
    exponent_digits: usize,
    radix: u8,
    value: f64,
) -> Option<Window> {
    let mut spec = Spec { precision, ..Spec::bare(Kind::Float, STYLE) };
    if IS_PADDED {
        (spec.width, spec.flags) = (width, flags & Flags::LEFT_ALIGN);
    }
    let sign = pad::sign(&spec, value.is_sign_negative());
    let field = Field { spec: &spec, style: STYLE, sign, exponent_digits };
    let (normal, rounder) = (Normalized::from_normal(value)?, Rounder::new(NearestEven, false));
    (is_short(&spec) && write_short(&mut window, &field, radix, normal, rounder)).then_some(window)
}

#[inline(always)]
pub fn with_options(
    window: &mut Window,
    host: &impl Host,
    spec: Spec,
    value: impl Into<Float>,
) -> bool {
    window.lend(|window| in_window(window, *host, &{ spec }, value))
}

/// Any float whose text fits the window.
#[inline(never)]
fn in_window(window: &mut Window, host: impl Host, spec: &Spec, value: impl Into<Float>) -> bool {
    Writer::within(window, |out| any(out, &host, spec, &value.into()))
}

/// Writes a number with few digits in a short field, or returns false.
#[inline(always)]
fn write_short(
    window: &mut Window,
    field: &Field<'_>,
    radix: u8,
    value: Normalized,
    rounder: Rounder,
) -> bool {
    let precision = layout::precision(field.spec, field.style);
    let Some(number) = short::digits(value, precision, rounder) else { return false };
    // The choice rests on the precision as far as it can, since that is predictable.
    let is_narrow = matches!(precision, Precision::Significant(..=7) | Precision::Places(..=3));
    short_layout::suits(field, number)
        && window.in_room(
            #[inline(always)]
            |room| {
                if is_narrow && number.count <= u64::DIGITS {
                    short_layout::write::<u64>(room, field, radix, number);
                } else {
                    short_layout::write::<Vector>(room, field, radix, number);
                }
            },
        )
}

#[inline(always)]
fn field<'s>(host: &impl Host, spec: &'s Spec, is_negative: bool) -> Field<'s> {
    let sign = pad::sign(spec, is_negative);
    Field { spec, style: spec.style(), sign, exponent_digits: host.habits().exponent_digits }
}

#[inline(never)]
fn any<H: Host>(out: &mut Writer<'_>, host: &H, spec: &Spec, value: &Float) {
    let field = field(host, spec, value.is_negative);
    if value.class != Class::Finite {
        return non_finite(out, host, &field, value);
    }
    let rounder = Rounder::new(host.rounding(), value.is_negative);
    if HEX_FLOAT && field.style == b'a' {
        return hex_float::write(out, host, spec, field.sign, value, rounder);
    }
    let (precision, radix) = (layout::precision(spec, field.style), host.radix());
    if is_short(spec)
        && short::may_suit(precision)
        && let (Some(radix), Some(value)) = (radix, Normalized::new(value))
        && write_short(out.window(), &field, radix, value, rounder)
    {
        return;
    }
    any_digits(out, host, &field, radix, value, rounder);
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn any_digits(
    out: &mut Writer<'_>,
    host: &impl Host,
    field: &Field<'_>,
    radix: Option<u8>,
    value: &Float,
    rounder: Rounder,
) {
    decimal::with_digits(
        value,
        layout::precision(field.spec, field.style),
        rounder,
        &mut |number| {
            write_number(out, host, field, radix, number);
        },
    );
}

#[inline(always)]
fn write_number(
    out: &mut Writer<'_>,
    host: &impl Host,
    field: &Field<'_>,
    radix: Option<u8>,
    number: Decimal<'_>,
) {
    if (radix.is_none() || field.spec.has(LOCALE_FLAGS))
        && let Some(numerals) = host.numerals(field.spec.flags)
    {
        return write_in_locale(out, field, &numerals, number);
    }
    write_ascii(out, field, &Ascii { radix: radix.unwrap_or(b'.') }, number);
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn write_ascii(out: &mut Writer<'_>, field: &Field<'_>, pen: &Ascii, number: Decimal<'_>) {
    field.write(out, pen, number);
}

#[inline(never)]
fn write_in_locale(out: &mut Writer<'_>, field: &Field<'_>, pen: &Numerals, number: Decimal<'_>) {
    field.write(out, pen, number);
}

#[inline(always)]
fn non_finite(out: &mut Writer<'_>, host: &impl Host, field: &Field<'_>, value: &Float) {
    let Field { spec, style, sign, .. } = *field;
    match host.non_finite(value) {
        NonFinite::Word(word) => {
            let lead = Lead::new(sign, false);
            let closing = pad::open(out, spec, lead, word.len());
            for &byte in word {
                out.put(if byte.is_ascii_lowercase() { spec.cased(byte) } else { byte });
            }
            closing.write(out, spec);
        }
        NonFinite::Digits(characters) => {
            let kept = match layout::precision(spec, style) {
                Precision::Places(places) => places as usize + 1,
                Precision::Significant(count) => count as usize,
            };
            let rounds_up = characters.get(kept).is_some_and(|&next| next >= b'5');
            let mut buffer = [0; 8];
            for (index, (place, &character)) in buffer.iter_mut().zip(characters).enumerate() {
                *place = character + u8::from(rounds_up && index + 1 == kept);
            }
            let number = Decimal {
                digits: buffer.get(..kept.min(characters.len())).unwrap_or_default(),
                point: 1,
            };
            write_number(out, host, field, host.radix(), number);
        }
    }
}
