//! Floats with few digits, which come from one multiplication and are laid out in registers.

use super::layout::{self, Layout};
use super::quick_layout::{self, LeadingDigits};
use super::{float, hex_float};
use crate::args::{Class, Float, LongDouble};
use crate::bytes::Vector;
use crate::decimal::Rounding::NearestEven;
use crate::decimal::{Normalized, Precision, Rounder, short};
use crate::features::HEX_FLOAT;
use crate::host::Host;
use crate::parse::Spec;
use crate::writer::{Packed, Writer};

#[inline(always)]
pub fn double(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: f64) {
    let spec = &spec.copied();
    match spec.style() {
        b'f' => in_style::<b'f'>(out, host, spec, value),
        b'g' => in_style::<b'g'>(out, host, spec, value),
        b'e' => in_style::<b'e'>(out, host, spec, value),
        _ => out.with_copy(|out| hexadecimal(out, host, spec, value)),
    }
}

/// [`write_short`] for one style, a normal value and the default rounding mode. Any other double
/// goes on to [`any`] or to the general converter.
#[inline]
fn in_style<const STYLE: u8>(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: f64) {
    out.outlined(host, move |out, host| {
        if host.rounding() != NearestEven {
            return out.with_copy(|out| any(out, host, spec, LongDouble::Binary64(value)));
        }
        if let Some(radix) = ascii_radix(host, spec)
            && let Some(normal) = Normalized::from_normal(value)
            && let layout = Layout::new(host, spec, value.is_sign_negative())
            && let layout = &(Layout { style: STYLE, ..layout })
            && write_short(out, layout, radix, normal, Rounder::new(NearestEven, false))
        {
            return;
        }
        out.with_copy(|out| float::double(out, host, spec, value));
    });
}

/// The radix, if that one byte is all that the locale changes.
#[inline]
fn ascii_radix(host: impl Host, spec: &Spec) -> Option<u8> {
    if float::numerals(host, spec).is_some() { None } else { host.radix().as_byte() }
}

/// A finite double fits half the integer that the general converter works in.
#[inline(never)]
fn hexadecimal(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: f64) {
    match host.radix().as_byte() {
        Some(radix) if HEX_FLOAT && value.is_finite() => {
            hex_float::write::<u64>(out, host, spec, &value.into(), Packed::byte_if(radix, true))
        }
        _ => float::double(out, host, spec, value),
    }
}

/// [`write_short`] for any float and any rounding mode, or else the general converter.
#[inline(never)]
pub fn any(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: LongDouble) {
    let value = &Float::from(value);
    if value.class == Class::Finite
        && spec.style() != b'a'
        && let Some(normal) = Normalized::new(value)
        && let Some(radix) = ascii_radix(host, spec)
        && let layout = &Layout::new(host, spec, value.is_negative)
        && write_short(out, layout, radix, normal, Rounder::new(host.rounding(), value.is_negative))
    {
        return;
    }
    float::write::<u128>(out, host, spec, value);
}

/// Writes a number with few digits, or returns false.
#[inline(always)]
fn write_short(
    out: &mut Writer<'_>,
    layout: &Layout<'_>,
    radix: u8,
    value: Normalized,
    rounder: Rounder,
) -> bool {
    let precision = layout::precision(layout.spec, layout.style);
    let number = short::digits(value, precision, rounder);
    let Some(number) = number.filter(|&it| quick_layout::suits(layout, it)) else { return false };
    // Branch on the precision where possible: that is predictable, and the number of digits is not.
    let is_narrow = matches!(precision, Precision::Significant(..=7) | Precision::Places(..=3));
    if is_narrow && number.count <= u64::DIGITS {
        quick_layout::write::<u64>(out, layout, radix, number);
    } else {
        quick_layout::write::<Vector>(out, layout, radix, number);
    }
    true
}
