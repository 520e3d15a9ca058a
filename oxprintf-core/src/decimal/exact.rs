//! Any number of digits of any float, from a big integer on the stack. It is the only source in
//! the size build, and the reference for the others.

use core::mem::MaybeUninit;

use super::number::{Decimal, Precision};
use super::round::{Cut, Rounder};
use crate::bytes::cleared;
use crate::config::LONG_DOUBLE;
use crate::float::Float;

/// A limb, a product of two, and the decimal digits that one step gives. Small limbs need no
/// 64-bit division, which is a large helper routine on a microcontroller.
#[cfg(feature = "small")]
mod size {
    pub type Limb = u16;
    pub type Product = u32;
    pub const STEP_DIGITS: u32 = 4;
}
#[cfg(not(feature = "small"))]
mod size {
    pub type Limb = u32;
    pub type Product = u64;
    pub const STEP_DIGITS: u32 = 9;
}
use size::{Limb, Product, STEP_DIGITS};

const STEP: Product = (10 as Product).pow(STEP_DIGITS);

/// Limbs for an exponent of either sign up to `magnitude`, and for the widest significand.
const fn limbs_for(magnitude: u32) -> usize {
    ((magnitude + 128) / Limb::BITS + 2) as usize
}

/// Calls `use_digits` with the rounded magnitude of the finite `value`.
#[inline(always)]
pub fn with_digits(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    use_digits: &mut dyn FnMut(Decimal<'_>),
) {
    // Stack in proportion to the need. The digit counts are the longest expansion in a double's
    // range, the longest whole part of any format, and the longest expansion of any format.
    let is_double = !LONG_DOUBLE || value.fraction_bits == 52;
    let with_room = if is_double || (-1074..=971).contains(&value.exponent) {
        with_room::<{ limbs_for(1074) }, 808>
    } else if precision.count(0) <= 4_933 {
        with_room::<{ limbs_for(16_494) }, 4_992>
    } else {
        with_room::<{ limbs_for(16_494) }, 11_584>
    };
    with_room(value, precision, rounder, use_digits);
}

#[inline(never)]
fn with_room<const LIMBS: usize, const DIGITS: usize>(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    use_digits: &mut dyn FnMut(Decimal<'_>),
) {
    let (limbs, buffer) = (&mut MaybeUninit::uninit(), &mut MaybeUninit::uninit());
    let (limbs, buffer) = (cleared::<_, LIMBS>(limbs), cleared::<_, DIGITS>(buffer));
    use_digits(digits(value, precision, rounder, limbs, buffer));
}

#[inline(never)]
fn digits<'a>(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    limbs: &mut [Limb],
    buffer: &'a mut [u8],
) -> Decimal<'a> {
    if value.significand == 0 {
        return Decimal { digits: &[], point: 1 };
    }
    let (mut fraction, whole) = load(value, limbs);
    drop_low_zeros(&mut fraction);
    let mut length = whole_digits(whole, buffer);
    let mut point = length as i32;
    // Rounding needs one digit more than is kept.
    while length as i32 <= precision.count(point) && !fraction.is_empty() {
        let mut group = next_group(&mut fraction);
        for _ in 0..STEP_DIGITS {
            let digit = group / (STEP / 10);
            group = group % (STEP / 10) * 10;
            if length == 0 && digit == 0 {
                point -= 1;
            } else if let Some(place) = buffer.get_mut(length) {
                *place = b'0' + digit as u8;
                length += 1;
            }
        }
    }

    let wanted = precision.count(point);
    let mut cut = Cut { count: length, point, half: false, sticky: !fraction.is_empty() };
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

/// Stores `value` in the zeroed `limbs`, low limb first, with its binary point between two limbs.
/// Returns the fraction and the whole part.
#[inline(always)]
fn load<'a>(value: &Float, limbs: &'a mut [Limb]) -> (&'a mut [Limb], &'a mut [Limb]) {
    let first = value.exponent >> Limb::BITS.ilog2();
    let shift = value.exponent as u32 % Limb::BITS;
    let (mut rest, mut carry) = (value.significand, 0);
    let (mut end, fraction_limbs) = (first.max(0) as usize, (-first).max(0) as usize);
    while let (true, Some(limb)) = (rest != 0 || carry != 0, limbs.get_mut(end)) {
        let shifted = Product::from(rest as Limb) << shift | carry;
        (*limb, carry) = (shifted as Limb, shifted >> Limb::BITS);
        rest >>= Limb::BITS;
        end += 1;
    }
    let used = limbs.get_mut(..end.max(fraction_limbs)).unwrap_or_default();
    used.split_at_mut_checked(fraction_limbs).unwrap_or_default()
}

/// Writes all digits of `whole`, which it uses up, and returns how many there are.
#[inline(always)]
fn whole_digits(mut whole: &mut [Limb], buffer: &mut [u8]) -> usize {
    let mut length = 0;
    while !whole.is_empty() {
        let mut remainder: Product = 0;
        for limb in whole.iter_mut().rev() {
            let dividend = remainder << Limb::BITS | Product::from(*limb);
            (*limb, remainder) = ((dividend / STEP) as Limb, dividend % STEP);
        }
        if let [lower @ .., 0] = whole {
            whole = lower;
        }
        for _ in 0..STEP_DIGITS {
            let is_leading_zero = whole.is_empty() && remainder == 0;
            if let (false, Some(place)) = (is_leading_zero, buffer.get_mut(length)) {
                *place = b'0' + (remainder % 10) as u8;
                length += 1;
            }
            remainder /= 10;
        }
    }
    // Division gave the digits last first.
    let mut digits = buffer.get_mut(..length).unwrap_or_default();
    while let [first, middle @ .., last] = digits {
        (*first, *last) = (*last, *first);
        digits = middle;
    }
    length
}

/// Takes the next digits out of `fraction`, which shrinks as its low limbs become zero.
#[inline(always)]
fn next_group(fraction: &mut &mut [Limb]) -> Product {
    let mut carry: Product = 0;
    for limb in fraction.iter_mut() {
        let product = Product::from(*limb) * STEP + carry;
        (*limb, carry) = (product as Limb, product >> Limb::BITS);
    }
    drop_low_zeros(fraction);
    carry
}

/// Leaves `fraction` empty exactly when it is zero.
fn drop_low_zeros(fraction: &mut &mut [Limb]) {
    while fraction.first() == Some(&0) {
        fraction.split_off_first_mut();
    }
}
