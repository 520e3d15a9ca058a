//! `a` and `A`.

use super::digits::{Base, STEP, character};
use super::layout;
use super::pad::{self, Lead};
use crate::decimal::round::Rounder;
use crate::float::Float;
use crate::host::Host;
use crate::numerals::Glyph;
use crate::sink::{Output, Packed};
use crate::spec::{Flags, Spec};

/// The most digits after the point, which a binary128 has.
const PLACES: u32 = 28;

/// The number `significand / 16^PLACES * 2^exponent`, with one digit before the point.
struct Hexadecimal {
    significand: u128,
    exponent: i32,
}

impl Hexadecimal {
    fn new(value: &Float, normalize: bool) -> Self {
        if value.significand == 0 {
            return Self { significand: 0, exponent: 0 };
        }
        // The first digit takes the bits left over: one for most formats, four for x87.
        let below_first =
            if normalize { value.significand.ilog2() } else { u32::from(value.fraction_bits) & !3 };
        Self {
            significand: value.significand.wrapping_shl(4 * PLACES - below_first),
            exponent: value.exponent + below_first as i32,
        }
    }

    /// How many places show all of the number.
    fn places(&self) -> u32 {
        PLACES.saturating_sub(self.significand.trailing_zeros() / 4)
    }

    fn round(&mut self, places: u32, rounder: Rounder) {
        let unit = 1_u128.wrapping_shl(4 * (PLACES - places));
        let has = |bits: u128| self.significand & bits != 0;
        let is_up = rounder.rounds_up(has(unit), has(unit / 2), has(unit / 2 - 1));
        self.significand = (self.significand & !(unit - 1)) + if is_up { unit } else { 0 };
        // A first digit of f has carried into a new one.
        if self.significand >> (4 * PLACES + 4) != 0 {
            (self.significand, self.exponent) = (self.significand >> 4, self.exponent + 4);
        }
    }

    /// `count` digits, at most a step, of which the last stands `place` digits after the point.
    fn digits(&self, place: usize, count: usize) -> u64 {
        let bits = self.significand.wrapping_shr(4 * (PLACES - place as u32)) as u64;
        bits & !u64::MAX.unbounded_shl(4 * count as u32)
    }
}

#[inline(never)]
pub fn write(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    sign: Packed,
    value: &Float,
    rounder: Rounder,
) {
    let mut number = Hexadecimal::new(value, host.habits().normalizes_hex_float);
    let precision = spec.precision().or(host.habits().hex_float_precision);
    if let Some(places @ ..PLACES) = precision {
        number.round(places, rounder);
    }
    let places = precision.unwrap_or_else(|| number.places()) as usize;

    let (byte, numerals);
    let radix: &[u8] = match host.radix() {
        _ if places == 0 && !spec.has(Flags::ALTERNATE_FORM) => b"",
        Some(radix) => {
            byte = [radix];
            &byte
        }
        None => {
            numerals = host.numerals(Flags::empty());
            numerals.as_ref().map(|it| &it.radix).map_or(b".", Glyph::bytes)
        }
    };
    let suffix = layout::exponent(spec.cased(b'p'), number.exponent, 1);
    let prefix = Packed::EMPTY.after(spec.cased(b'x')).after(b'0').after_sign(sign);

    // Here, unlike in the decimal styles, glibc counts the radix in bytes.
    let (room, length) = (&mut out.room(), 1 + radix.len() + places + suffix.length());
    let closing = pad::open(room, spec, Lead::new(prefix, true), length);
    room.put(character(spec, number.digits(0, 1) as u8));
    radix.iter().for_each(|&byte| room.put(byte));
    let (mut done, known) = (0, places.min(PLACES as usize));
    while done < known {
        let count = STEP.min(known - done);
        done += count;
        Base::Hexadecimal.write(room, spec, number.digits(done, count), count);
    }
    room.fill(b'0', places - known);
    room.packed(suffix);
    closing.write(room);
}
