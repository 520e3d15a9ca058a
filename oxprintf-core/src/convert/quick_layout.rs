//! Lays out a float with few digits in registers. If the digits went through a buffer, they would
//! be loaded in other pieces than they were stored in, and the processor would stall.

use core::hint::select_unpredictable;

use super::layout::{self, Layout};
use super::pad::{self, Prefix};
use crate::bytes::Vector;
use crate::decimal::Precision;
use crate::decimal::ascii::{TEN_TO_THE, ZEROS, eight_digits, four_digits, sixteen_digits};
use crate::decimal::short::Short;
use crate::parse::Flags;
use crate::writer::{Packed, Writer};

/// Holds the first digits of a number, with one byte to spare for the radix.
pub trait LeadingDigits: Copy {
    const DIGITS: usize;

    /// The number of digits without the zeros at their end, but at least one.
    fn significant(self) -> usize;
    /// Puts `radix` in at `index`, and writes the first `length` bytes.
    fn write(self, out: &mut Writer<'_>, index: usize, radix: u8, length: usize);
}

impl LeadingDigits for u64 {
    const DIGITS: usize = 7;

    #[inline]
    fn significant(self) -> usize {
        (self & !ZEROS | 1).ilog2() as usize / 8 + 1
    }

    #[inline(always)]
    fn write(self, out: &mut Writer<'_>, index: usize, radix: u8, length: usize) {
        let after = self & u64::MAX.wrapping_shl(8 * index as u32);
        out.store_with(((self ^ after) | after << 8).to_le_bytes(), index, radix, length);
    }
}

impl LeadingDigits for Vector {
    const DIGITS: usize = 15;

    #[inline]
    fn significant(self) -> usize {
        self.last_above(b'0') + 1
    }

    #[inline(always)]
    fn write(self, out: &mut Writer<'_>, index: usize, radix: u8, length: usize) {
        out.store_with(self.with_gap(index), index, radix, length);
    }
}

/// Writes what [`Layout::write`] writes for the same number, or returns false.
#[inline(always)]
pub fn try_write(out: &mut Writer<'_>, layout: &Layout<'_>, radix: u8, number: Short) -> bool {
    let Short { digits, count, point } = number;
    // Branch on the precision where possible: that is predictable, and the number of digits is not.
    let precision = layout::precision(layout.spec, layout.style);
    let is_narrow = matches!(precision, Precision::Significant(..=7) | Precision::Places(..=3));
    if point > Vector::DIGITS as i32 && !layout.has_exponent(point) {
        // The radix would not fall in the register.
        core::hint::cold_path();
        return false;
    }
    if is_narrow && count <= u64::DIGITS {
        let head = eight_digits(digits as u32).wrapping_shr(64 - 8 * count as u32);
        lay_out(out, layout, radix, number, head, None);
    } else if count <= Vector::DIGITS {
        lay_out(out, layout, radix, number, Vector::new(sixteen_digits(digits, count)), None);
    } else {
        let nineteen = digits * TEN_TO_THE[19_usize.wrapping_sub(count) % 4];
        let head = Vector::new(sixteen_digits(nineteen / 10_000, Vector::DIGITS));
        let tail = (four_digits((nineteen % 10_000) as u32) >> 32) as u32;
        lay_out(out, layout, radix, number, head, Some(tail));
    }
    true
}

/// `head` has the first digits of `number`, and `tail` the four after them if it has more.
#[inline(always)]
fn lay_out<R: LeadingDigits>(
    out: &mut Writer<'_>,
    layout: &Layout<'_>,
    radix: u8,
    number: Short,
    head: R,
    tail: Option<u32>,
) {
    let mut shown = number.count;
    if layout.drops_zeros() {
        shown = match tail.map(|tail| tail & !(ZEROS as u32)) {
            Some(others @ 1..) => R::DIGITS + others.ilog2() as usize / 8 + 1,
            _ => head.significant(),
        };
    }
    write_shown(out, layout, radix, (number.point, shown), head, tail);
}

/// Writes the first `shown` digits of `head` and `tail`, and for `g` any more that come before the `point`.
#[inline(always)]
pub fn write_shown<R: LeadingDigits>(
    out: &mut Writer<'_>,
    layout: &Layout<'_>,
    radix: u8,
    (mut point, mut shown): (i32, usize),
    head: R,
    tail: Option<u32>,
) {
    /// Beyond all digits, and the same as a register's spare byte once it has wrapped.
    const NOWHERE: usize = 31;

    let (spec, mut suffix) = (layout.spec, Packed::EMPTY);
    if layout.has_exponent(point) {
        (suffix, point) = (layout.suffix(point), 1);
    }

    // Below one, `g` has `0.` and up to three zeros in front, and no radix among its digits.
    let is_fraction = layout.style == b'g' && point <= 0;
    let front = select_unpredictable(is_fraction, 2 - point, 0) as usize % 8;
    let whole = select_unpredictable(is_fraction, NOWHERE, point as usize);
    if layout.style == b'g' {
        shown = select_unpredictable(point > shown as i32, point as usize, shown);
    }
    let radixes = usize::from(shown + usize::from(spec.has(Flags::ALTERNATE_FORM)) > whole);

    let length = front + shown + radixes + suffix.length();
    let trailing = pad::open_inline(out, spec, &Prefix::new(layout.sign, true), length);
    if layout.style == b'g' {
        out.store_with([b'0'; 8], 1, radix, front);
    }
    let in_head = if tail.is_some() { shown.min(R::DIGITS) } else { shown };
    head.write(out, whole, radix, in_head + radixes);
    if let Some(tail) = tail {
        out.store(tail.to_le_bytes(), shown - in_head);
    }
    if suffix.length() != 0 {
        out.packed(suffix);
    }
    trailing.write(out);
}
