//! Up to sixteen digits in one step, with no branch on their number.

use core::hint::select_unpredictable;
use core::ops::Shl;

use super::base::Base;
use crate::bytes::{bit_digits, hex_digits, log2};
use crate::decimal::ascii::{TEN_TO_THE, digit_count, eight_digits, sixteen_digits, three_digits};
use crate::parse::{Kind, Spec};
use crate::writer::{Packed, Writer};

/// The most digits that come from one step.
pub const STEP: usize = 16;
/// The most digits that [`write_leading_hex`] takes.
pub const HEX_STEP: usize = STEP;

/// The digits of an integer.
#[derive(Clone, Copy)]
pub struct Spelling {
    /// How many there are; zero has one. Raising it to at most [`STEP`] puts zeros in front.
    pub count: usize,
    base: Base,
    value: u64,
}

impl Spelling {
    #[inline]
    pub fn new(base: Base, value: u64) -> Self {
        let count = match base {
            Base::Decimal => digit_count(value),
            Base::Octal => log2(value) as usize / 3 + 1,
            Base::Binary => log2(value) as usize + 1,
            Base::Hexadecimal => log2(value) as usize / 4 + 1,
        };
        Self { count, base, value }
    }

    #[inline(always)]
    pub fn write(self, out: &mut Writer<'_>, spec: &Spec) {
        let Self { mut count, base, mut value } = self;
        // Branch on the argument's type where possible: that is predictable, and the value is not.
        if base == Base::Decimal && !spec.length.has_64_bits() && count <= 8 {
            return out.packed(last_of(eight_digits(value as u32), count));
        }
        if base != Base::Hexadecimal && count > STEP {
            value = out.with_copy(|out| write_high(out, base, value, count));
            count = STEP;
            out.reserve();
        }
        // The first digit goes to the top of the word, so that one store makes the step.
        let on_top = value.wrapping_shl(64_u32.wrapping_sub(base as u32 * count as u32));
        let digits = match base {
            Base::Decimal => sixteen_digits(value, count),
            Base::Hexadecimal => hex_digits(on_top, spec.cased(b'a')),
            Base::Octal => bit_digits::<3>(on_top),
            Base::Binary => bit_digits::<1>(on_top),
        };
        out.store(digits, count);
    }
}

/// Writes the digits before the last step, and returns the value of that step.
#[inline(never)]
fn write_high(out: &mut Writer<'_>, base: Base, value: u64, count: usize) -> u64 {
    let (high, low) = match base {
        Base::Decimal => (value / TEN_TO_THE[STEP], value % TEN_TO_THE[STEP]),
        _ => (value >> (STEP * base as usize), value),
    };
    Spelling { count: count - STEP, base, value: high }
        .write(out, &Spec::bare(Kind::Unsigned, b'u'));
    low
}

/// The last `count` of the eight characters in `word`.
#[inline]
pub fn last_of(word: u64, count: usize) -> Packed {
    Packed::new(word.wrapping_shr(64 - 8 * count as u32), count)
}

/// The decimal digits of an exponent, with zeros in front up to `least` digits.
#[inline(always)]
pub fn exponent(value: u32, least: usize) -> Packed {
    if value >= 1000 {
        core::hint::cold_path();
        return last_of(eight_digits(value), 4 + usize::from(value >= 10_000));
    }
    let count = usize::from(value > 9) + usize::from(value > 99) + 1;
    last_of(three_digits(value), select_unpredictable(count > least, count, least))
}

/// Writes the first `count` of the sixteen hexadecimal digits of `value`.
#[inline]
pub fn write_leading_hex(out: &mut Writer<'_>, spec: &Spec, value: u64, count: usize) {
    out.store(hex_digits(value, spec.cased(b'a')), count);
}

/// `word << count`, where `count` wraps at the number of bits.
#[inline]
pub fn shift_left<W: Shl<u32, Output = W>>(word: W, count: u32) -> W {
    word << (count % (8 * size_of::<W>() as u32))
}
