//! Integers whose base and options the compiler knows, so that the code for others drops out.

use super::digits::{self, Base, STEP, Spelling};
use super::integer::{self, prefix, spell};
use super::pad::{self, TrailingSpaces};
use crate::decimal::ascii::three_digits;
use crate::host::Host;
use crate::parse::{Flags, Spec};
use crate::writer::{Packed, Writer};

/// The flags that most integers have, if any.
const COMMON_FLAGS: Flags = Flags::LEFT_ALIGN.union(Flags::PREPEND_ZERO);

#[inline(always)]
pub fn write(out: &mut Writer<'_>, host: impl Host, spec: &Spec, is_negative: bool, value: u64) {
    if COMMON_FLAGS.contains(spec.flags) && spec.precision < 0 {
        let common = &Spec { flags: spec.flags & COMMON_FLAGS, precision: -1, ..*spec };
        match Base::of(spec) {
            Base::Decimal => return in_base(out, common, Base::Decimal, is_negative, value),
            Base::Hexadecimal => return in_base(out, common, Base::Hexadecimal, false, value),
            Base::Octal | Base::Binary => {}
        }
    }
    out.with_copy(|out| with_any_options(out, host, &spec.copied(), is_negative, value));
}

/// Writes a `%p` that has no options and is not shown as a word, or returns false.
#[inline(always)]
pub fn pointer(out: &mut Writer<'_>, host: impl Host, spec: &Spec, address: usize) -> bool {
    let mut as_integer = *spec;
    let has_options = !spec.flags.is_empty() || spec.width != 0 || spec.precision >= 0;
    let is_plain = !has_options && host.pointer(&mut as_integer, address).is_none();
    if is_plain {
        in_base(out, &as_integer, Base::Hexadecimal, false, address as u64);
    }
    is_plain
}

#[inline(never)]
fn with_any_options(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &Spec,
    is_negative: bool,
    value: u64,
) {
    if let Some(numerals) = &integer::numerals(host, spec) {
        let is_plain = Base::of(spec) == Base::Decimal && spec.precision < 0;
        if is_plain && numerals.digit.is_none() && numerals.has_groups_of_three() {
            let separator = numerals.separator.packed();
            return out.with_copy(|out| in_thousands(out, spec, separator, is_negative, value));
        }
        return integer::in_locale(out, host, numerals, spec, is_negative, value);
    }
    out.with_copy(|out| match Base::of(spec) {
        Base::Decimal => in_base(out, spec, Base::Decimal, is_negative, value),
        Base::Hexadecimal => in_base(out, spec, Base::Hexadecimal, false, value),
        Base::Octal => in_base(out, spec, Base::Octal, false, value),
        Base::Binary => in_base(out, spec, Base::Binary, false, value),
    });
}

/// Each group of three digits is one lookup, so none is spelt first and then split.
#[inline]
fn in_thousands(
    out: &mut Writer<'_>,
    spec: &Spec,
    separator: Packed,
    is_negative: bool,
    value: u64,
) {
    let count = Spelling::new(Base::Decimal, value).count;
    let separators = (count - 1) / 3;
    let length = count + separators * separator.length();
    let trailing =
        pad::open(out, spec, &prefix(spec, Base::Decimal, is_negative, value, length), length);
    // Ten bits hold a group, and the six that can follow the first fit a word.
    let (mut first, mut later) = (value, 0);
    for _ in 0..separators {
        (first, later) = (first / 1000, (later << 10) | (first % 1000));
    }
    out.packed(digits::last_of(three_digits(first as u32), count - 3 * separators));
    for _ in 0..separators {
        out.reserve();
        out.packed(separator);
        out.packed(digits::last_of(three_digits(later as u32 % 1024), 3));
        later >>= 10;
    }
    trailing.write(out);
}

/// Leading zeros that fit one step are written as digits, where they cost nothing.
#[inline(always)]
fn in_base(out: &mut Writer<'_>, spec: &Spec, base: Base, is_negative: bool, value: u64) {
    let mut digits = spell(spec, base, value);
    let mut prefix = prefix(spec, base, is_negative, value, digits.count);
    if spec.precision <= STEP as _ {
        digits.count += core::mem::take(&mut prefix.zeros);
    }
    let trailing = if prefix.pads_with_zeros(spec) && spec.width as usize <= STEP {
        digits.count = digits.count.max((spec.width as usize).saturating_sub(prefix.text.length()));
        out.reserve();
        out.lead(prefix.text);
        TrailingSpaces::NONE
    } else {
        pad::open_inline(out, spec, &prefix, digits.count)
    };
    digits.write(out, spec);
    trailing.write(out);
}
