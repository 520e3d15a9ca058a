//! Floats with few digits, which come from one multiplication and are laid out in registers.

use core::hint::cold_path;

use super::layout::{self, Layout};
use super::{float, hex_float, quick_layout, quick_shortest};
use crate::args::{Class, Float, LongDouble};
use crate::decimal::Rounding::NearestEven;
use crate::decimal::short::{self, MOST_DIGITS};
use crate::decimal::{Normalized, Rounder};
use crate::features::{HEX_FLOAT, SHORTEST_DIGITS};
use crate::host::Host;
use crate::parse::{LOCALE_FLAGS, Spec};
use crate::writer::{Packed, Writer};

/// Writes any double.
#[inline(always)]
pub fn double(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: f64) {
    let spec = &spec.copied();
    out.outlined(host, move |out, host| {
        if !try_double(out, host, spec, value) {
            out.with_copy(|out| float::double(out, host, spec, value));
        }
    });
}

/// Writes any float.
#[inline(never)]
pub fn any(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: LongDouble) {
    if !try_any(out, host, spec, value) {
        float::write::<u128>(out, host, spec, &value.into());
    }
}

/// Writes a double, or returns false if it may have hundreds of digits.
#[inline(always)]
pub fn try_double(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: f64) -> bool {
    // A normal double in the default rounding mode has a copy of the code for each style.
    if (-1..=MOST_DIGITS as _).contains(&spec.precision)
        && !spec.has(LOCALE_FLAGS)
        && spec.style() != b'a'
        && host.rounding() == NearestEven
        && let Some(radix) = host.radix().as_byte()
        && let Some(normal) = Normalized::from_normal(value)
    {
        let layout = Layout::new(host, spec, value.is_sign_negative());
        let styled = |style| Layout { style, ..layout };
        let rounder = Rounder::new(NearestEven, false);
        return match layout.style {
            b'g' => try_digits(out, &styled(b'g'), radix, normal, rounder),
            b'f' => try_digits(out, &styled(b'f'), radix, normal, rounder),
            _ => try_digits(out, &styled(b'e'), radix, normal, rounder),
        };
    }
    cold_path();
    let is_short = spec.precision < 100;
    if SHORTEST_DIGITS && spec.is_shortest() {
        out.with_copy(|out| quick_shortest::double(out, host, &spec.copied(), value));
    } else if is_short {
        out.with_copy(|out| other_double(out, host, &spec.copied(), value));
    }
    is_short
}

#[inline(never)]
fn other_double(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: f64) {
    if spec.style() == b'a' {
        // A finite double fits half the integer that the general converter works in.
        if let Some(radix) = host.radix().as_byte().filter(|_| HEX_FLOAT && value.is_finite()) {
            let radix = Packed::byte_if(radix, true);
            return hex_float::write::<u64>(out, host, spec, &value.into(), radix);
        }
    } else if spec.precision <= MOST_DIGITS as _
        && try_any(out, host, spec, LongDouble::Binary64(value))
    {
        return;
    }
    float::double(out, host, spec, value);
}

/// [`try_digits`] for any float and any rounding mode, if the locale changes only the radix.
#[inline(never)]
pub fn try_any(out: &mut Writer<'_>, host: impl Host, spec: &Spec, value: LongDouble) -> bool {
    let value = &Float::from(value);
    if value.class == Class::Finite
        && spec.style() != b'a'
        && let Some(normal) = Normalized::new(value)
        && float::numerals(host, spec).is_none()
        && let Some(radix) = host.radix().as_byte()
    {
        let layout = &Layout::new(host, spec, value.is_negative);
        let rounder = Rounder::new(host.rounding(), value.is_negative);
        return try_digits(out, layout, radix, normal, rounder);
    }
    false
}

/// Writes a number with few digits, or returns false.
#[inline(always)]
fn try_digits(
    out: &mut Writer<'_>,
    layout: &Layout<'_>,
    radix: u8,
    value: Normalized,
    rounder: Rounder,
) -> bool {
    let precision = layout::precision(layout.spec, layout.style);
    let Some(number) = short::digits(value, precision, rounder) else {
        cold_path();
        return false;
    };
    quick_layout::try_write(out, layout, radix, number)
}
