//! The digits of an integer, in any base.

use core::hint::select_unpredictable;

use crate::bytes::{hex_digits, log2};
use crate::config::FAST;
use crate::decimal::ascii::{TEN_TO_THE, ZEROS, digit_count, eight_digits};
use crate::sink::{Packed, Room};
use crate::spec::Spec;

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
        match spec.style() {
            b'x' => Self::Hexadecimal,
            b'o' => Self::Octal,
            b'b' => Self::Binary,
            _ => Self::Decimal,
        }
    }

    /// How many digits `value` has; zero has one.
    #[inline(always)]
    pub fn count(self, mut value: u64) -> usize {
        match self {
            _ if !FAST => (1..).find(|_| (self.divide(&mut value), value == 0).1).unwrap_or(0),
            Self::Decimal => digit_count(value),
            Self::Octal => log2(value) as usize / 3 + 1,
            Self::Binary => log2(value) as usize + 1,
            Self::Hexadecimal => log2(value) as usize / 4 + 1,
        }
    }

    /// Writes `value` as `count` digits: its own, or up to [`STEP`] with zeros in front.
    #[inline(always)]
    pub fn write(self, room: &mut Room<'_, '_>, spec: &Spec, mut value: u64, mut count: usize) {
        match self {
            _ if !FAST => {
                // Quadratic, but it needs no buffer.
                for later in (0..count).rev() {
                    let mut rest = value;
                    let digit = (0..=later).fold(0, |_, _| self.divide(&mut rest));
                    room.put(character(spec, digit));
                }
            }
            // The choice rests on the type as far as it can, since that is predictable.
            Self::Decimal | Self::Octal if !spec.length.has_64_bits() && count <= 8 => {
                room.packed(Packed::tail(self.eight(value), count));
            }
            Self::Decimal | Self::Octal => {
                if count > STEP {
                    let high =
                        if self == Self::Octal { value >> 48 } else { value / TEN_TO_THE[STEP] };
                    room.packed(Packed::tail(self.eight(high), count - STEP));
                    (value, count) =
                        (if self == Self::Octal { value } else { value % TEN_TO_THE[STEP] }, STEP);
                }
                self.step(room, value, count);
            }
            Self::Hexadecimal => {
                let on_top = value.wrapping_shl(64_u32.wrapping_sub(4 * count as u32));
                room.store(hex_digits(on_top, spec.cased(b'a')), count);
            }
            Self::Binary => {
                while count != 0 {
                    let taken = (count - 1) % STEP + 1;
                    count -= taken;
                    self.step(room, value.wrapping_shr(count as u32), taken);
                }
            }
        }
    }

    /// Writes the last `count` digits, at most a step. A decimal `value` has no more.
    #[inline(always)]
    fn step(self, room: &mut Room<'_, '_>, value: u64, count: usize) {
        let (high, low) = match self {
            Self::Decimal => (value / TEN_TO_THE[8], value % TEN_TO_THE[8]),
            _ => (value >> (8 * self as u32), value),
        };
        let in_low = select_unpredictable(count > 8, 8, count);
        room.packed(Packed::tail(self.eight(high), count - in_low));
        room.packed(Packed::tail(self.eight(low), in_low));
    }

    /// The last eight digits. A decimal `value` has no more.
    #[inline(always)]
    fn eight(self, value: u64) -> u64 {
        let bits @ 1.. = self as u32 else { return eight_digits(value as u32) };
        // Each step moves the upper half of every group of digits to a lane of its own.
        let mask = |digits: u32, lanes: u64| ((1 << (digits * bits)) - 1) * lanes;
        let word = value & mask(8, 1);
        let word = (word | word << (32 - 4 * bits)) & mask(4, 0x1_0000_0001);
        let word = (word | word << (16 - 2 * bits)) & mask(2, 0x1_0001_0001_0001);
        ((word | word << (8 - bits)) & mask(1, 0x101_0101_0101_0101)).swap_bytes() | ZEROS
    }

    /// Takes the last digit off `value`. It divides 16 bits at a time, because a 64-bit division
    /// is a large helper routine on a microcontroller.
    #[inline(never)]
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
