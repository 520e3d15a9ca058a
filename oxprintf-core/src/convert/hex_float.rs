//! `a` and `A`.

use super::integer::digit_character;
use super::layout;
use super::numerals::Glyph;
use super::pad::{self, Lead};
use crate::decimal::round::Rounder;
use crate::float::Float;
use crate::host::Host;
use crate::sink::{Output, Packed, Writer};
use crate::spec::{Flags, Spec};

/// The number `significand / 16^places * 2^exponent`, with one digit before the point.
struct Hexadecimal {
    significand: u128,
    places: u32,
    exponent: i32,
}

impl Hexadecimal {
    fn new(value: &Float, normalize: bool) -> Self {
        let Float { mut significand, mut exponent, .. } = *value;
        // The first digit takes the bits left over: one for most formats, four for x87.
        let mut places = u32::from(value.fraction_bits) / 4;
        if normalize && significand != 0 {
            places = 28;
            let shift = significand.leading_zeros() - (127 - 4 * places);
            significand <<= shift;
            exponent -= shift as i32;
        }
        exponent = if significand == 0 { 0 } else { exponent + 4 * places as i32 };
        Self { significand, places, exponent }
    }

    fn drop_trailing_zeros(&mut self) {
        while self.places != 0 && self.significand & 15 == 0 {
            self.significand >>= 4;
            self.places -= 1;
        }
    }

    fn round(&mut self, places: u32, rounder: Rounder) {
        let (mut half, mut sticky) = (false, false);
        while self.places > places {
            sticky |= half || self.significand & 7 != 0;
            half = self.significand & 8 != 0;
            self.significand >>= 4;
            self.places -= 1;
        }
        self.significand += u128::from(rounder.rounds_up(self.significand & 1 != 0, half, sticky));
        // A first digit of f has carried into a new one.
        if self.digit(self.places + 1) != 0 {
            self.significand >>= 4;
            self.exponent += 4;
        }
    }

    fn digit(&self, from_last: u32) -> u8 {
        self.significand.wrapping_shr(4 * from_last) as u8 & 15
    }
}

#[inline(never)]
pub fn write<H: Host>(
    out: &mut Writer<'_>,
    host: &H,
    spec: &Spec,
    sign: Packed,
    value: &Float,
    rounder: Rounder,
) {
    let mut number = Hexadecimal::new(value, host.habits().normalizes_hex_float);
    let precision = spec.precision().or(host.habits().hex_float_precision);
    match precision {
        Some(places) => number.round(places, rounder),
        None => number.drop_trailing_zeros(),
    }
    let places = precision.unwrap_or(number.places) as usize;

    let (byte, numerals) = (host.radix().map(|byte| [byte]), host.numerals(Flags::empty()));
    let radix: &[u8] = match (&byte, numerals.as_ref().map(|numerals| &numerals.radix)) {
        _ if places == 0 && !spec.has(Flags::ALTERNATE_FORM) => b"",
        (Some(byte), _) => byte,
        (None, glyph) => glyph.map_or(b".", Glyph::bytes),
    };
    let suffix = layout::exponent(spec.cased(b'p'), number.exponent, 1);
    let prefix = Packed::EMPTY.after(spec.cased(b'x')).after(b'0').after_sign(sign);

    // Here, unlike in the decimal styles, glibc counts the radix in bytes.
    let length = 1 + radix.len() + places + suffix.length();
    let closing = pad::open(out, spec, Lead::new(prefix, true), length);
    for from_last in (0..number.places + 1).rev() {
        out.put(digit_character(spec, number.digit(from_last)));
        if from_last == number.places {
            out.write(radix);
        }
    }
    out.fill(b'0', places - number.places as usize);
    out.write_packed(suffix);
    closing.write(out, spec);
}
