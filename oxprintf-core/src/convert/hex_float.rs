//! `a` and `A`.

use super::digits::{self, HEX_STEP, character, shift_left};
use super::layout;
use super::pad::{self, Prefix};
use crate::args::{Float, Significand};
use crate::decimal::Rounder;
use crate::host::Host;
use crate::parse::{Flags, Quirk, Spec};
use crate::writer::{Lead, Packed, Writer};

/// The number `digits / 16^PLACES * 2^exponent`, with one digit before the point.
struct Hexadecimal<W> {
    digits: W,
    exponent: i32,
}

impl<W: Significand> Hexadecimal<W> {
    fn new(&Float { significand, exponent, fraction_bits, .. }: &Float, normalize: bool) -> Self {
        // The first digit takes the bits left over: one for most formats, four for x87.
        let mut below_first = u32::from(fraction_bits) & !3;
        if normalize {
            below_first = significand.checked_ilog2().unwrap_or(0);
        }
        let digits = shift_left(W::of(significand), 4 * W::PLACES - below_first);
        let exponent = if significand == 0 { 0 } else { exponent + below_first as i32 };
        Self { digits, exponent }
    }

    /// Rounds to `places` digits after the point. Those after them are left as they were.
    fn round(&mut self, places: u32, rounder: Rounder) {
        let last_on_top = shift_left(self.digits, 4 * places + 3);
        let top = (last_on_top.top() >> 62) as u8;
        let sticky = last_on_top.zeros_at_end() < 4 * W::PLACES + 2;
        let is_up = rounder.rounds_up(top & 2 != 0, top & 1 != 0, sticky);
        let (digits, carry) =
            self.digits.plus(shift_left(W::of(is_up.into()), 4 * (W::PLACES - places)));
        self.digits = digits;
        // A first digit of f has carried into a new one.
        if carry {
            *self = Self { digits: W::of(1 << (4 * W::PLACES)), exponent: self.exponent + 4 };
        }
    }
}

/// Writes the finite `value`, whose digits fit a `W`.
#[inline]
pub fn write<W: Significand>(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &Spec,
    value: &Float,
    radix: Packed,
) {
    let mut number = Hexadecimal::<W>::new(value, host.has(Quirk::NormalizedHexFloats));
    let precision = precision(host, spec);
    if let Some(places) = precision.filter(|&places| places < W::PLACES) {
        number.round(places, Rounder::new(host.rounding(), value.is_negative));
    }
    let needed = || W::PLACES.saturating_sub(number.digits.zeros_at_end() / 4);
    let places = precision.unwrap_or_else(needed) as usize;

    let first = character(spec, (number.digits.top() >> 60) as u8);
    let head = shown_radix(spec, places, radix).after(first);
    let suffix = layout::exponent(spec.cased(b'p'), number.exponent, 1);
    let in_characters = head.length() > 2 && host.has(Quirk::HexWidthInCharacters);
    let length = if in_characters { 2 } else { head.length() } + places + suffix.length();

    let trailing =
        pad::open(out, spec, &prefix(spec, pad::sign(spec.flags, value.is_negative)), length);
    out.packed(head);
    let (mut fraction, mut left) = (shift_left(number.digits, 4), places.min(W::PLACES as usize));
    while left != 0 {
        let count = left.min(HEX_STEP);
        digits::write_leading_hex(out, spec, fraction.top(), count);
        (fraction, left) = (shift_left(fraction, 4 * HEX_STEP as u32), left - count);
    }
    if places > W::PLACES as usize {
        out.fill(b'0', places - W::PLACES as usize);
    }
    out.packed(suffix);
    trailing.write(out);
}

/// Writes an infinity or a NaN whose `characters` are laid out like digits. They fit the precision.
pub fn write_characters(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &Spec,
    sign: Lead,
    characters: &[u8],
) {
    let places = precision(host, spec).unwrap_or(0) as usize;
    let radix = shown_radix(spec, places, host.radix().packed());
    let suffix = layout::exponent(spec.cased(b'p'), 0, 1);
    let length = 1 + radix.length() + places + suffix.length();
    let trailing = pad::open(out, spec, &prefix(spec, sign), length);
    let (first, rest) = characters.split_at_checked(1).unwrap_or_default();
    out.write(first);
    out.packed(radix);
    out.write(rest);
    out.fill(b'0', places.saturating_sub(rest.len()));
    out.packed(suffix);
    trailing.write(out);
}

/// `None` means as many places as the value needs.
#[inline]
fn precision(host: impl Host, spec: &Spec) -> Option<u32> {
    spec.precision().or(host.has(Quirk::FullHexFloats).then_some(13))
}

#[inline(always)]
fn prefix(spec: &Spec, sign: Lead) -> Prefix {
    Prefix::new(sign.with_base(spec.cased(b'x')), true)
}

#[inline]
fn shown_radix(spec: &Spec, places: usize, radix: Packed) -> Packed {
    if places != 0 || spec.has(Flags::ALTERNATE_FORM) { radix } else { Packed::EMPTY }
}
