//! `a` and `A`.

use super::digits::character;
use super::layout;
use super::pad::{self, Lead};
use crate::bytes::hex_digits;
use crate::decimal::round::Rounder;
use crate::float::Float;
use crate::host::Host;
use crate::sink::{Output, Packed};
use crate::spec::{Flags, Spec};

/// The digits that a fraction holds.
const PLACES: u32 = 32;

/// The number `(first + fraction / 2^128) * 2^exponent`.
struct Hexadecimal {
    first: u8,
    fraction: u128,
    exponent: i32,
}

impl Hexadecimal {
    fn new(&Float { significand, exponent, fraction_bits, .. }: &Float, normalize: bool) -> Self {
        let Some(highest) = significand.checked_ilog2() else {
            return Self { first: 0, fraction: 0, exponent: 0 };
        };
        // The first digit takes the bits left over: one for most formats, four for x87.
        let below_first = if normalize { highest } else { u32::from(fraction_bits) & !3 };
        Self {
            first: significand.wrapping_shr(below_first) as u8,
            fraction: significand.unbounded_shl(128 - below_first),
            exponent: exponent + below_first as i32,
        }
    }

    /// The digits after `places` mean nothing afterwards.
    fn round(&mut self, places: u32, rounder: Rounder) {
        let half = 1_u128.wrapping_shl(127 - 4 * places);
        let has = |bits: u128| self.fraction & bits != 0;
        let is_odd = if places == 0 { self.first & 1 != 0 } else { has(half << 1) };
        // With the dropped bits set, adding one carries into the last place.
        let is_up = rounder.rounds_up(is_odd, has(half), has(half - 1));
        let (fraction, carry) = (self.fraction | half | (half - 1)).overflowing_add(is_up.into());
        (self.first, self.fraction) = (self.first + u8::from(carry), fraction);
        if self.first == 16 {
            (self.first, self.exponent) = (1, self.exponent + 4);
        }
    }
}

/// Writes the finite `value`.
#[inline(never)]
pub fn write(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: &Float) {
    let (radix, habits) = (host.radix().packed(), host.habits());
    let mut number = Hexadecimal::new(value, habits.normalizes_hex_float);
    let precision = spec.precision().or(habits.hex_float_precision);
    if let Some(places @ ..PLACES) = precision {
        number.round(places, Rounder::new(host.rounding(), value.is_negative));
    }
    let places = precision.unwrap_or(PLACES - number.fraction.trailing_zeros() / 4) as usize;

    let sign = pad::sign(spec, value.is_negative);
    let prefix = Packed::EMPTY.after(spec.cased(b'x')).after(b'0').after_sign(sign);
    let has_radix = places != 0 || spec.has(Flags::ALTERNATE_FORM);
    let head = if has_radix { radix } else { Packed::EMPTY }.after(character(spec, number.first));
    let suffix = layout::exponent(spec.cased(b'p'), number.exponent, 1);

    // Here, unlike in the decimal styles, glibc counts the radix in bytes.
    let (room, length) = (&mut out.room(), head.length() + places + suffix.length());
    let closing = pad::open(room, spec, Lead::new(prefix, true), length);
    room.packed(head);
    room.store(hex_digits((number.fraction >> 64) as u64, spec.cased(b'a')), places.min(16));
    if places > 16 {
        room.store(hex_digits(number.fraction as u64, spec.cased(b'a')), places.min(32) - 16);
        room.fill(b'0', places.saturating_sub(32));
    }
    room.packed(suffix);
    closing.write(room);
}
