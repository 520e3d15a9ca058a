//! Any number of digits of any float, in a buffer. It is the reference for the faster sources.

use core::mem::MaybeUninit;

use super::cut::Cut;
use crate::args::Float;
use crate::decimal::expansion::{Expansion, FEW_LIMBS, MANY_LIMBS, needs_few_limbs};
use crate::decimal::limb::{GROUP, Limb};
use crate::decimal::round::{Decimal, Precision, Rounder};

/// Calls `use_digits` with the rounded magnitude of the finite `value`.
#[inline]
pub fn with_digits(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    use_digits: &mut dyn FnMut(Decimal<&[u8]>),
) {
    // Stack in proportion to the need. The digit counts are the longest expansion in a double's
    // range, the longest whole part of any format, and the longest expansion of any format.
    let with_room = if needs_few_limbs(value) {
        with_room::<FEW_LIMBS, 816>
    } else if precision.count(0) <= 4_933 {
        with_room::<MANY_LIMBS, 4_992>
    } else {
        with_room::<MANY_LIMBS, 11_600>
    };
    with_room(value, precision, rounder, use_digits);
}

#[inline(never)]
fn with_room<const LIMBS: usize, const DIGITS: usize>(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    use_digits: &mut dyn FnMut(Decimal<&[u8]>),
) {
    use_digits(digits(
        value,
        precision,
        rounder,
        &mut [MaybeUninit::uninit(); LIMBS],
        &mut [0; DIGITS],
    ));
}

#[inline(never)]
fn digits<'a>(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    limbs: &mut [MaybeUninit<Limb>],
    buffer: &'a mut [u8],
) -> Decimal<&'a [u8]> {
    if value.significand == 0 {
        return Decimal { digits: &[], point: 1 };
    }
    let mut expansion = Expansion::new(limbs);
    let (mut point, mut length) = (expansion.load(value.significand, value.exponent), 0);
    while length == 0
        && let Some(group) = buffer.first_chunk_mut()
    {
        spell(expansion.next_group(), group);
        length = GROUP - group.iter().take_while(|&&digit| digit == b'0').count();
        point -= (GROUP - length) as i32;
    }
    let buffer = buffer.get_mut(GROUP - length..).unwrap_or_default();

    // Rounding needs one digit more than is kept.
    let wanted = precision.count(point);
    while length as i32 <= wanted
        && expansion.has_more()
        && let Some(group) = buffer.get_mut(length..).and_then(<[u8]>::first_chunk_mut)
    {
        spell(expansion.next_group(), group);
        length += GROUP;
    }

    let mut cut = Cut { count: length, point, half: false, sticky: expansion.has_more() };
    if wanted < 0 {
        // All of the value lies below a tenth of the last place.
        (cut.count, cut.point, cut.sticky) = (0, point - wanted, true);
    } else if let Some([next, later @ ..]) = buffer.get(wanted as usize..length) {
        cut.count = wanted as usize;
        cut.half = *next >= b'5';
        cut.sticky |= !matches!(next, b'0' | b'5') || later.iter().any(|&digit| digit != b'0');
    }
    cut.round(buffer, rounder)
}

#[inline]
fn spell(mut group: u32, digits: &mut [u8; GROUP]) {
    for digit in digits.iter_mut().rev() {
        (*digit, group) = (b'0' + (group % 10) as u8, group / 10);
    }
}
