//! A digit at a time, with no table and no buffer.

use core::ops::Shl;

use super::base::{Base, character};
use crate::divisor::Divisor;
use crate::parse::Spec;
use crate::writer::{Packed, Writer};

/// The most digits that [`write_leading_hex`] takes.
pub const HEX_STEP: usize = 1;

/// The digits of an integer.
#[derive(Clone, Copy)]
pub struct Spelling {
    /// How many there are; zero has one.
    pub count: usize,
    /// The first eight, as [`highest`] gives them.
    first: u32,
    base: Base,
    value: u64,
}

impl Spelling {
    #[inline]
    pub fn new(base: Base, value: u64) -> Self {
        let (first, count) = highest(value, base, 0);
        Self { count, first, base, value }
    }

    #[inline]
    pub fn write(self, out: &mut Writer<'_>, spec: &Spec) {
        let (mut digits, mut left) = (self.first, self.count);
        while left != 0 {
            out.put(character(spec, digits as u8 & 15));
            (digits, left) = (digits >> 4, left - 1);
            if left % 8 == 0 && left != 0 {
                digits = highest(self.value, self.base, left).0;
            }
        }
    }
}

/// Division gives the last digit first, so this goes through the last `count` digits of `value`,
/// or through all if `count` is 0. It returns the eight highest of those, and how many it saw.
///
/// Each of the eight takes four bits, with the first in the lowest.
#[inline(never)]
fn highest(value: u64, base: Base, count: usize) -> (u32, usize) {
    let base =
        if base == Base::Decimal { Divisor::TEN } else { Divisor::power_of_two(base as u32) };
    let (mut high, mut low) = ((value >> 32) as u32, value as u32);
    let (mut digits, mut left) = (0, count);
    // A 64-bit division is a large helper routine, so this takes 16 bits at a time.
    while high != 0 {
        let (top, rest) = base.divide(high);
        let (middle, rest) = base.divide(rest << 16 | low >> 16);
        let (bottom, last) = base.divide(rest << 16 | low & 0xffff);
        (high, low) = (top, middle << 16 | bottom);
        (digits, left) = (digits << 4 | last, left.wrapping_sub(1));
        if left == 0 {
            return (digits, count);
        }
    }
    loop {
        let last;
        (low, last) = base.divide(low);
        (digits, left) = (digits << 4 | last, left.wrapping_sub(1));
        if left == 0 || low == 0 {
            return (digits, count.wrapping_sub(left));
        }
    }
}

/// The decimal digits of an exponent, with zeros in front up to `least` digits.
#[inline]
pub fn exponent(mut value: u32, least: usize) -> Packed {
    let mut digits = Packed::EMPTY;
    while value != 0 || digits.length() < least {
        let last;
        (value, last) = Divisor::TEN.divide(value);
        digits = digits.after(b'0' + last as u8);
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
