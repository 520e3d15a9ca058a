//! Lays out a float with few digits in registers. If the digits went through a buffer, they would
//! be loaded in other pieces than they were stored in, and the processor would stall.

use core::hint::select_unpredictable;

use super::layout::Layout;
use super::pad::{self, Prefix};
use crate::bytes::Vector;
use crate::decimal::ascii::{TEN_TO_THE, ZEROS, eight_digits, four_digits, leading_digits};
use crate::decimal::short::Short;
use crate::parse::Flags;
use crate::writer::{Packed, Writer};

/// Holds the first digits of a number, with one byte to spare for the radix.
pub trait LeadingDigits: Copy {
    const DIGITS: usize;

    /// The first digits of `number`, and the four after them if it has more.
    fn spell(number: Short) -> (Self, Option<u32>);
    /// The number of digits without the zeros at their end, but at least one.
    fn significant(self) -> usize;
    /// Puts `radix` in at `index`, and writes the first `length` bytes.
    fn write(self, out: &mut Writer<'_>, index: usize, radix: u8, length: usize);
}

impl LeadingDigits for u64 {
    const DIGITS: usize = 7;

    #[inline]
    fn spell(number: Short) -> (Self, Option<u32>) {
        (eight_digits(number.digits as u32).wrapping_shr(64 - 8 * number.count as u32), None)
    }

    #[inline]
    fn significant(self) -> usize {
        (self & !ZEROS | 1).ilog2() as usize / 8 + 1
    }

    #[inline]
    fn write(self, out: &mut Writer<'_>, index: usize, radix: u8, length: usize) {
        let shift = 8 * index as u32;
        let after = self & u64::MAX.wrapping_shl(shift);
        let text = (self ^ after) | u64::from(radix).wrapping_shl(shift) | after << 8;
        out.store(text.to_le_bytes(), length);
    }
}

impl LeadingDigits for Vector {
    const DIGITS: usize = 15;

    #[inline]
    fn spell(Short { mut digits, mut count, .. }: Short) -> (Self, Option<u32>) {
        let mut tail = None;
        if count > Self::DIGITS {
            let nineteen = digits * TEN_TO_THE[19_usize.wrapping_sub(count) % 4];
            tail = Some((four_digits((nineteen % 10_000) as u32) >> 32) as u32);
            (digits, count) = (nineteen / 10_000, Self::DIGITS);
        }
        (Self::new(leading_digits(digits, count)), tail)
    }

    #[inline]
    fn significant(self) -> usize {
        self.last_above(b'0') + 1
    }

    #[inline]
    fn write(self, out: &mut Writer<'_>, index: usize, radix: u8, length: usize) {
        out.store(self.with_inserted(index, radix), length);
    }
}

/// Whether [`write`] can take `number` in a [`Vector`]: its radix must fall in the register.
#[inline]
pub fn suits(layout: &Layout<'_>, number: Short) -> bool {
    number.point <= Vector::DIGITS as i32 || layout.has_exponent(number.point)
}

/// What [`Layout::write`] writes for the same number.
#[inline(always)]
pub fn write<R: LeadingDigits>(
    out: &mut Writer<'_>,
    layout: &Layout<'_>,
    radix: u8,
    number: Short,
) {
    let (spec, mut point, mut shown) = (layout.spec, number.point, number.count);
    let (head, tail) = R::spell(number);
    if layout.drops_zeros() {
        shown = match tail.map(|tail| tail & !(ZEROS as u32)) {
            Some(others @ 1..) => R::DIGITS + others.ilog2() as usize / 8 + 1,
            _ => head.significant(),
        };
    }
    let (has_exponent, mut suffix) = (layout.has_exponent(point), Packed::EMPTY);
    if has_exponent {
        (suffix, point) = (layout.suffix(point), 1);
    }

    // Below one, `g` has `0.` and up to three zeros in front, and no radix among its digits.
    let is_fraction = layout.style == b'g' && point <= 0;
    let front = select_unpredictable(is_fraction, (2 - point) as usize, 0);
    let whole = select_unpredictable(is_fraction, R::DIGITS, point as usize);
    if layout.style == b'g' {
        shown = select_unpredictable(point > shown as i32, point as usize, shown);
    }
    let has_radix = !is_fraction & ((shown > whole) | spec.has(Flags::ALTERNATE_FORM));

    let length = front + shown + usize::from(has_radix) + suffix.length();
    let trailing = pad::open_inline(out, spec, &Prefix::new(layout.sign, true), length);
    if layout.style == b'g' {
        out.store((ZEROS ^ u64::from(radix ^ b'0') << 8).to_le_bytes(), front);
    }
    let in_head = if tail.is_some() { shown.min(R::DIGITS) } else { shown };
    head.write(out, whole, radix, in_head + usize::from(has_radix));
    if let Some(tail) = tail {
        out.store(tail.to_le_bytes(), shown - in_head);
    }
    if has_exponent {
        out.packed(suffix);
    }
    trailing.write(out);
}
