//! A digit at a time, with no table and no buffer.

use core::ops::Shl;

use super::base::{Base, character};
use crate::syntax::Spec;
use crate::writer::{Packed, Writer};

/// The most digits that [`write_leading_hex`] takes.
pub const HEX_STEP: usize = 1;

/// How many digits `value` has; zero has one.
#[inline]
pub fn count(base: Base, value: u64) -> usize {
    highest(base, value, 0).1
}

/// Writes `value`, which has `count` digits.
#[inline]
pub fn write(out: &mut Writer<'_>, spec: &Spec, base: Base, value: u64, mut count: usize) {
    let mut digits = 0;
    while count != 0 {
        if digits < 0x10 {
            digits = highest(base, value, count).0;
        }
        out.put(character(spec, digits as u8 & 15));
        (digits, count) = (digits >> 4, count - 1);
    }
}

/// Division gives the last digit first, so this goes through the last `count` digits of `value`,
/// or through all if `count` is 0. It returns the seven highest of those, and how many it saw.
///
/// Each of the seven takes four bits, with the first in the lowest. A set bit follows the last.
#[inline(never)]
fn highest(base: Base, mut value: u64, count: usize) -> (u32, usize) {
    let (mut digits, mut seen) = (0, 0);
    loop {
        (digits, seen) = (digits << 4 | u32::from(take_last(base, &mut value)), seen + 1);
        if seen == count || value == 0 {
            return (digits & 0x0fff_ffff | 1 << 28, seen);
        }
    }
}

/// Takes the last digit off `value`. It divides 16 bits at a time, because a 64-bit division is a
/// large helper routine on a microcontroller.
#[inline]
fn take_last(base: Base, value: &mut u64) -> u8 {
    let base: u32 = if base == Base::Decimal { 10 } else { 1 << base as u32 };
    let (high, low) = ((*value >> 32) as u32, *value as u32);
    let middle = (high % base) << 16 | low >> 16;
    let last = (middle % base) << 16 | low & 0xffff;
    *value = u64::from(high / base) << 32 | u64::from((middle / base) << 16 | (last / base));
    (last % base) as u8
}

/// The decimal digits of an exponent, with zeros in front up to `least` digits.
#[inline]
pub fn exponent(mut value: u32, least: usize) -> Packed {
    let mut digits = Packed::EMPTY;
    while value != 0 || digits.length() < least {
        digits = digits.after(b'0' + (value % 10) as u8);
        value /= 10;
    }
    digits
}

/// Writes the first of the sixteen hexadecimal digits of `value`.
#[inline]
pub fn write_leading_hex(out: &mut Writer<'_>, spec: &Spec, value: u64, _count: usize) {
    out.put(character(spec, (value >> 60) as u8));
}

/// `word << count`, a bit at a time, since a variable shift of 128 bits is large.
#[inline(never)]
pub fn shift_left<W: Shl<u32, Output = W>>(word: W, count: u32) -> W {
    (0..count).fold(word, |word, _| word << 1)
}
