//! Lays out rounded decimal digits as `f`, `e` or `g`.

use core::hint::select_unpredictable;

use super::numerals::Pen;
use super::pad::{self, Lead};
use crate::bytes::{insert, significant};
use crate::config::FAST;
use crate::decimal::ascii::{TEN_TO_THE, four_digits, leading_digits};
use crate::decimal::short::Short;
use crate::decimal::{Decimal, Precision};
use crate::sink::{Output, Packed, Room, Writer};
use crate::spec::{Flags, Spec};

/// The digits that fit a 16-byte register beside the radix.
const HEAD: usize = 15;

/// Where `spec` rounds. `style` is its letter in lower case, which callers pass as a constant.
#[inline(always)]
pub fn precision(spec: &Spec, style: u8) -> Precision {
    let precision = spec.precision().unwrap_or(6);
    match style {
        b'f' => Precision::Places(precision),
        b'g' => Precision::Significant(precision.max(1)),
        _ => Precision::Significant(precision + 1),
    }
}

/// An exponent such as `e+05`, with at least `least_digits` digits.
#[inline(always)]
pub fn exponent(letter: u8, value: i32, least_digits: usize) -> Packed {
    let mut rest = value.unsigned_abs();
    let mut digits = Packed::EMPTY;
    if FAST && rest < 1000 {
        // The size of an exponent cannot be predicted, so this has no branch on it.
        let count = least_digits.max(1 + usize::from(rest > 9) + usize::from(rest > 99));
        digits = Packed::tail(u64::from(four_digits(rest)) << 32, count);
    } else {
        while rest != 0 || digits.length() < least_digits {
            digits = digits.after(b'0' + (rest % 10) as u8);
            rest /= 10;
        }
    }
    digits.after(select_unpredictable(value < 0, b'-', b'+')).after(letter)
}

/// One float conversion, but for its digits.
pub struct Field<'s> {
    pub spec: &'s Spec,
    /// The conversion letter in lower case.
    pub style: u8,
    pub sign: Packed,
    pub exponent_digits: usize,
}

impl Field<'_> {
    /// Whether a rounded number with this `point` is shown with an exponent.
    #[inline(always)]
    fn has_exponent(&self, point: i32) -> bool {
        let significant = self.spec.precision().unwrap_or(6).max(1);
        self.style == b'e' || (self.style == b'g' && (point + 3) as u32 > significant + 3)
    }

    #[inline(always)]
    fn drops_zeros(&self) -> bool {
        self.style == b'g' && !self.spec.has(Flags::ALTERNATE_FORM)
    }

    #[inline(always)]
    fn suffix(&self, point: i32) -> Packed {
        exponent(self.spec.cased(b'e'), point - 1, self.exponent_digits)
    }

    /// Writes any `number` that was rounded to [`precision`].
    #[inline(always)]
    pub fn write(&self, out: &mut Writer<'_>, pen: &impl Pen, number: Decimal<'_>) {
        let (spec, Decimal { mut digits, mut point }) = (self.spec, number);
        let mut suffix = Packed::EMPTY;
        if self.has_exponent(point) {
            (suffix, point) = (self.suffix(point), 1);
        }
        let mut places = spec.precision().unwrap_or(6) as usize;
        if self.style == b'g' {
            while let (true, [kept @ .., b'0']) = (self.drops_zeros(), digits) {
                digits = kept;
            }
            let significant = if self.drops_zeros() { digits.len() } else { places.max(1) };
            places = significant.saturating_add_signed(-point as isize);
        }

        // The text is: whole digits, whole zeros, radix, leading zeros, digits, trailing zeros.
        let whole = point.max(1) as usize;
        let (whole_digits, fraction) = digits.split_at(digits.len().min(point.max(0) as usize));
        let leading_zeros = places.min((-point).max(0) as usize);
        let has_radix = places != 0 || spec.has(Flags::ALTERNATE_FORM);

        // The width counts characters, however many bytes the pen gives each.
        let length = whole + pen.separators(whole) + usize::from(has_radix) + places;
        let closing = pad::open(out, spec, Lead::new(self.sign, true), length + suffix.length());
        pen.whole(out, whole_digits, whole - whole_digits.len());
        if has_radix {
            pen.radix(out);
        }
        pen.zeros(out, leading_zeros);
        pen.digits(out, fraction);
        pen.zeros(out, places.saturating_sub(leading_zeros + fraction.len()));
        pen.exponent(out, suffix);
        closing.write(out, spec);
    }

    /// [`write`](Self::write) for a number that has at most [`HEAD`] digits before its radix, or
    /// an exponent. The text is put together in a register: read back from memory in other pieces
    /// than it was stored in, it would stall the processor.
    #[inline(always)]
    pub fn write_short(&self, room: &mut Room, radix: u8, number: Short) {
        let (spec, Short { digits, count, mut point }) = (self.spec, number);
        let (head, tail) = if count <= HEAD {
            (leading_digits(digits, count), None)
        } else {
            let nineteen = digits * TEN_TO_THE[19_usize.wrapping_sub(count) % 4];
            (leading_digits(nineteen / 10_000, HEAD), Some(four_digits((nineteen % 10_000) as u32)))
        };
        let mut shown = count;
        if self.drops_zeros() {
            shown = match tail.map(|tail| tail ^ u32::from_le_bytes([b'0'; 4])) {
                Some(others @ 1..) => HEAD + others.ilog2() as usize / 8 + 1,
                _ => significant(head),
            };
        }
        let (has_exponent, mut suffix) = (self.has_exponent(point), Packed::EMPTY);
        if has_exponent {
            (suffix, point) = (self.suffix(point), 1);
        }

        // Below one, `g` has `0.` and up to three zeros in front, and no radix among its digits.
        let is_fraction = self.style == b'g' && point <= 0;
        let front = select_unpredictable(is_fraction, (2 - point) as usize, 0);
        let whole = select_unpredictable(is_fraction, HEAD, point as usize);
        if self.style == b'g' {
            shown = shown.max(point.max(0) as usize);
        }
        let has_radix = !is_fraction & ((shown > whole) | spec.has(Flags::ALTERNATE_FORM));

        let length = front + shown + usize::from(has_radix) + suffix.length();
        let closing = pad::open(room, spec, Lead::new(self.sign, true), length);
        if self.style == b'g' {
            room.store([b'0', radix, b'0', b'0', b'0', 0, 0, 0], front);
        }
        room.store(insert(head, whole, radix), shown.min(HEAD) + usize::from(has_radix));
        if let Some(tail) = tail {
            room.store(tail.to_le_bytes(), shown.saturating_sub(HEAD));
        }
        if has_exponent {
            room.write_packed(suffix);
        }
        closing.write(room, spec);
    }

    /// Whether [`write_short`](Self::write_short) can take `number`.
    #[inline(always)]
    pub fn suits_short(&self, number: Short) -> bool {
        self.style == b'e' || number.count <= HEAD || number.point <= HEAD as i32 || self.has_exponent(number.point)
    }
}
