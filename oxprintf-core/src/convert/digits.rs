//! The digits of an integer, in any base.

use crate::bytes::{bit_digits, hex_digits, log2};
use crate::config::FAST;
use crate::decimal::ascii::{TEN_TO_THE, digit_count, eight_digits, sixteen_digits};
use crate::sink::{Output, Packed, Room};
use crate::spec::{Kind, Spec};

/// The most digits, with zeros in front, that come from one step.
pub const STEP: usize = 16;

/// A base, as the bits of one digit. Decimal digits have no whole number of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Base {
    Decimal = 0,
    Binary = 1,
    Octal = 3,
    Hexadecimal = 4,
}

impl Base {
    #[inline]
    pub fn of(spec: &Spec) -> Self {
        match spec.kind {
            Kind::Hexadecimal | Kind::Pointer => Self::Hexadecimal,
            Kind::Octal => Self::Octal,
            Kind::Binary => Self::Binary,
            _ => Self::Decimal,
        }
    }

    /// How many digits `value` has; zero has one.
    #[inline(always)]
    pub fn count(self, value: u64) -> usize {
        match self {
            _ if !FAST => self.highest(value, 0).1,
            Self::Decimal => digit_count(value),
            Self::Octal => log2(value) as usize / 3 + 1,
            Self::Binary => log2(value) as usize + 1,
            Self::Hexadecimal => log2(value) as usize / 4 + 1,
        }
    }

    /// Writes `value` as `count` digits: its own, or up to [`STEP`] with zeros in front.
    #[inline(always)]
    pub fn write(self, room: &mut Room<'_, '_>, spec: &Spec, mut value: u64, mut count: usize) {
        if !FAST {
            let mut digits = 0;
            while count != 0 {
                if digits < 0x10 {
                    digits = self.highest(value, count).0;
                }
                room.put(character(spec, digits as u8 & 15));
                (digits, count) = (digits >> 4, count - 1);
            }
            return;
        }
        // The choice rests on the type as far as it can, since that is predictable.
        if self == Self::Decimal && !spec.length.has_64_bits() && count <= 8 {
            return room.packed(Packed::tail(eight_digits(value as u32), count));
        }
        if self != Self::Hexadecimal && count > STEP {
            let (high, low) = match self {
                Self::Decimal => (value / TEN_TO_THE[STEP], value % TEN_TO_THE[STEP]),
                _ => (value >> (STEP * self as usize), value),
            };
            room.apart(|out| {
                self.write_apart(out, &Spec::bare(Kind::Unsigned, b'u'), high, count - STEP)
            });
            (value, count) = (low, STEP);
        }
        // The first digit goes on top, so that one store makes the step.
        let on_top = value.wrapping_shl(64_u32.wrapping_sub(self as u32 * count as u32));
        let digits = match self {
            Self::Decimal => sixteen_digits(value, count),
            Self::Hexadecimal => hex_digits(on_top, spec.cased(b'a')),
            Self::Octal => bit_digits::<3>(on_top),
            Self::Binary => bit_digits::<1>(on_top),
        };
        room.store(digits, count);
    }

    #[inline(never)]
    pub fn write_apart(self, out: &mut Output<'_>, spec: &Spec, value: u64, count: usize) {
        out.with_room(|room| self.write(room, spec, value, count));
    }

    /// For a `small` build, which has no buffer for digits: the seven highest of the last `count`,
    /// and their number. A `count` of 0 means all. Each digit takes four bits, the first one the
    /// lowest, and a set bit follows the last.
    #[inline(never)]
    fn highest(self, mut value: u64, count: usize) -> (u32, usize) {
        let (mut digits, mut seen) = (0, 0);
        loop {
            (digits, seen) = (digits << 4 | u32::from(self.divide(&mut value)), seen + 1);
            if seen == count || value == 0 {
                return (digits & 0x0fff_ffff | 1 << 28, seen);
            }
        }
    }

    /// Takes the last digit off `value`. It divides 16 bits at a time, because a 64-bit division
    /// is a large helper routine on a microcontroller.
    #[inline]
    fn divide(self, value: &mut u64) -> u8 {
        let base: u32 = if self == Self::Decimal { 10 } else { 1 << self as u32 };
        let (high, low) = ((*value >> 32) as u32, *value as u32);
        let middle = (high % base) << 16 | low >> 16;
        let last = (middle % base) << 16 | low & 0xffff;
        *value = u64::from(high / base) << 32 | u64::from((middle / base) << 16 | (last / base));
        (last % base) as u8
    }
}

#[inline]
pub fn character(spec: &Spec, digit: u8) -> u8 {
    if digit < 10 { b'0' + digit } else { spec.cased(b'a') + digit - 10 }
}
