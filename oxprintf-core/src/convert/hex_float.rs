//! `a` and `A`.

use super::digits::character;
use super::layout;
use super::pad::{self, Lead};
use crate::bytes::hex_digits;
use crate::config::FAST;
use crate::decimal::round::Rounder;
use crate::float::Float;
use crate::host::{Custom, Host};
use crate::sink::{Output, Packed};
use crate::spec::{Flags, Spec};

/// A word that holds all the digits of a significand, with the first one on top.
trait Word: Copy {
    /// The digits after the first.
    const PLACES: u32;
    fn of(bits: u128) -> Self;
    fn shifted(self, count: u32) -> Self;
    /// The sum, and its carry.
    fn plus(self, other: Self) -> (Self, bool);
    /// The first sixteen digits.
    fn top(self) -> u64;
    fn zeros_at_end(self) -> u32;
}

macro_rules! words {
    ($($type:ty),+) => {$(
        impl Word for $type {
            const PLACES: u32 = Self::BITS / 4 - 1;

            fn of(bits: u128) -> Self {
                bits as Self
            }

            /// A bit at a time where size comes first, since a variable shift of 128 bits is large.
            #[cfg_attr(feature = "small", inline(never))]
            fn shifted(self, count: u32) -> Self {
                if FAST { self.wrapping_shl(count) } else { (0..count).fold(self, |it, _| it << 1) }
            }

            fn plus(self, other: Self) -> (Self, bool) {
                self.overflowing_add(other)
            }

            fn top(self) -> u64 {
                (self >> (Self::BITS - 64)) as u64
            }

            fn zeros_at_end(self) -> u32 {
                self.trailing_zeros()
            }
        }
    )+};
}
words!(u64, u128);

/// The number `digits / 16^PLACES * 2^exponent`, with one digit before the point.
struct Hexadecimal<W> {
    digits: W,
    exponent: i32,
}

impl<W: Word> Hexadecimal<W> {
    fn new(&Float { significand, exponent, fraction_bits, .. }: &Float, normalize: bool) -> Self {
        // The first digit takes the bits left over: one for most formats, four for x87.
        let mut below_first = u32::from(fraction_bits) & !3;
        if normalize {
            below_first = significand.checked_ilog2().unwrap_or(0);
        }
        let digits = W::of(significand).shifted(4 * W::PLACES - below_first);
        let exponent = if significand == 0 { 0 } else { exponent + below_first as i32 };
        Self { digits, exponent }
    }

    /// The digits after `places` mean nothing afterwards.
    fn round(&mut self, places: u32, rounder: Rounder) {
        let last_on_top = self.digits.shifted(4 * places + 3);
        let top = (last_on_top.top() >> 62) as u8;
        let sticky = last_on_top.zeros_at_end() < 4 * W::PLACES + 2;
        let is_up = rounder.rounds_up(top & 2 != 0, top & 1 != 0, sticky);
        let (digits, carry) =
            self.digits.plus(W::of(is_up.into()).shifted(4 * (W::PLACES - places)));
        self.digits = digits;
        // A first digit of f has carried into a new one.
        if carry {
            *self = Self { digits: W::of(1 << (4 * W::PLACES)), exponent: self.exponent + 4 };
        }
    }
}

/// Writes the finite `value`.
#[inline(never)]
pub fn write(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: &Float) {
    in_word::<u128>(out, host, spec, value, host.radix().packed());
}

/// The same for a finite double and a radix of one byte, in half the word.
#[inline]
pub fn double(out: &mut Output<'_>, host: impl Host, spec: &Spec, value: f64, radix: u8) {
    in_word::<u64>(out, host, spec, &value.into(), Packed::byte_if(radix, true));
}

#[inline(always)]
fn in_word<W: Word>(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    value: &Float,
    radix: Packed,
) {
    let habits = host.habits();
    let mut number = Hexadecimal::<W>::new(value, habits.normalizes_hex_float);
    let precision = spec.precision().or(habits.hex_float_precision);
    if let Some(places) = precision.filter(|&places| places < W::PLACES) {
        number.round(places, Rounder::new(host.rounding(), value.is_negative));
    }
    let needed = || W::PLACES.saturating_sub(number.digits.zeros_at_end() / 4);
    let places = precision.unwrap_or_else(needed) as usize;

    let sign = pad::sign(spec, value.is_negative);
    let prefix = Packed::EMPTY.after(spec.cased(b'x')).after(b'0').after_sign(sign);
    let has_radix = places != 0 || spec.has(Flags::ALTERNATE_FORM);
    let head = if has_radix { radix } else { Packed::EMPTY }
        .after(character(spec, (number.digits.top() >> 60) as u8));
    let suffix = layout::exponent(spec.cased(b'p'), number.exponent, 1);

    let in_characters = head.length() > 2 && host.follows(Custom::HexWidthInCharacters);
    let length = if in_characters { 2 } else { head.length() } + places + suffix.length();
    out.with_room(
        #[inline(always)]
        |room| {
            let closing = pad::open(room, spec, &Lead::new(prefix, true), length);
            room.packed(head);
            let (mut fraction, mut left) =
                (number.digits.shifted(4), places.min(W::PLACES as usize));
            while left != 0 {
                let count = if FAST { left.min(16) } else { 1 };
                if FAST {
                    room.store(hex_digits(fraction.top(), spec.cased(b'a')), count);
                } else {
                    room.put(character(spec, (fraction.top() >> 60) as u8));
                }
                (fraction, left) = (fraction.shifted(if FAST { 64 } else { 4 }), left - count);
            }
            if places > W::PLACES as usize {
                room.fill(b'0', places - W::PLACES as usize);
            }
            room.packed(suffix);
            closing.write(room);
        },
    );
}

/// Writes an infinity or a NaN whose `characters`, which fit the precision, are laid out like digits.
pub fn write_characters(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    sign: Packed,
    characters: &[u8],
) {
    let places = spec.precision().or(host.habits().hex_float_precision).unwrap_or(0) as usize;
    let prefix = Packed::EMPTY.after(spec.cased(b'x')).after(b'0').after_sign(sign);
    let head = if places != 0 || spec.has(Flags::ALTERNATE_FORM) {
        host.radix().packed()
    } else {
        Packed::EMPTY
    };
    let suffix = layout::exponent(spec.cased(b'p'), 0, 1);
    let length = 1 + head.length() + places + suffix.length();
    out.with_room(|room| {
        let closing = pad::open(room, spec, &Lead::new(prefix, true), length);
        let (first, rest) = characters.split_at_checked(1).unwrap_or_default();
        room.write(first);
        room.packed(head);
        room.write(rest);
        room.fill(b'0', places.saturating_sub(rest.len()));
        room.packed(suffix);
        closing.write(room);
    });
}
