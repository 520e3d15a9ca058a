//! Many digits of a long double that is far from one, without the thousands that are not wanted.
//!
//! It scales by powers of five, keeps only the highest limbs (the window), and drops the rest. The
//! result is a little too small, which matters only if nines follow the last digit.

use super::cut::Cut;
use super::powers::{FIVE_TO_THE, log10_of_two_to_the};
use crate::args::Float;
use crate::decimal::round::Precision;

const MOST_DIGITS: usize = 2048;
/// How many more digits are worked out than are kept, to check that the kept ones are right.
const GUARD: usize = 9;
/// Digits come nine at a time, so the last group may run past the guard digits.
pub const BUFFER: usize = MOST_DIGITS + GUARD + 9;

/// How many limbs keep the error below the guard digits. Scaling takes fewer than 400 steps, and
/// each is wrong by less than one unit of the lowest limb. The highest limb may hold only one bit.
const fn limbs_for(digits: usize) -> usize {
    (digits + GUARD) / 9 + 5
}

/// The power of ten that brings the finite `value` to between 0.01 and 1, if this method suits.
/// It suits a number whose full expansion is far longer than the digits that are wanted. Then
/// something is always cut off, and that is never exactly a half.
#[inline]
pub fn scale(value: &Float, precision: Precision) -> Option<i32> {
    let point = log10_of_two_to_the(value.exponent + value.significand.checked_ilog2()? as i32) + 2;
    let Precision::Significant(count) = precision else { return None };
    (point.abs() > 400 && count <= (point.unsigned_abs() / 2).min(MOST_DIGITS as u32))
        .then_some(point)
}

/// The leading digits of `value`, whose [`scale`] is `point`, unless they are too close to call.
pub fn digits(
    value: &Float,
    mut point: i32,
    precision: Precision,
    buffer: &mut [u8; BUFFER],
) -> Option<Cut> {
    let count = precision.count(0) as usize;
    let mut limbs = [0; limbs_for(MOST_DIGITS)];
    let window = limbs.get_mut(..limbs_for(count))?;
    window
        .last_chunk_mut::<4>()?
        .copy_from_slice(&[0, 32, 64, 96].map(|it| (value.significand >> it) as u32));
    // With the odd bits shifted in first, the binary point ends just above the highest limb.
    multiply(window, 1 << ((value.exponent - point) & 31));
    for _ in 0..4 {
        divide(window, 1);
    }
    let mut left = point.unsigned_abs() as usize;
    while left != 0 {
        let five = *FIVE_TO_THE.get(left.min(13))?;
        if point < 0 {
            multiply(window, five)
        } else {
            divide(window, five)
        }
        left -= left.min(13);
    }

    let mut length = 0;
    while length < count + GUARD {
        let mut group = carry_of(window, 1_000_000_000);
        for _ in 0..9 {
            let digit = (group / 100_000_000) as u8;
            group = group % 100_000_000 * 10;
            *buffer.get_mut(length)? = b'0' + digit;
            if length == 0 && digit == 0 { point -= 1 } else { length += 1 }
        }
    }
    let [next, later @ ..] = buffer.get(count..count + GUARD)? else { return None };
    let is_sure = later.iter().any(|&digit| digit != b'9');
    is_sure.then_some(Cut { count, point, half: *next >= b'5', sticky: true })
}

/// Multiplies, and returns the limb that does not fit.
#[inline(never)]
fn carry_of(window: &mut [u32], factor: u64) -> u32 {
    window.iter_mut().fold(0, |carry, limb| {
        let product = u64::from(*limb) * factor + u64::from(carry);
        *limb = product as u32;
        (product >> 32) as u32
    })
}

/// Multiplies, and slides the window up to keep the highest limb.
#[inline(never)]
fn multiply(window: &mut [u32], factor: u64) {
    if let carry @ 1.. = carry_of(window, factor) {
        window.iter_mut().rev().fold(carry, |higher, limb| core::mem::replace(limb, higher));
    }
}

/// Divides, and slides the window down by a limb if the highest becomes zero.
#[inline(never)]
fn divide(window: &mut [u32], divisor: u64) {
    let step = |remainder: u64, limb: &mut u32| {
        let dividend = remainder << 32 | u64::from(*limb);
        *limb = dividend.checked_div(divisor).unwrap_or(0) as u32;
        dividend - u64::from(*limb) * divisor
    };
    let remainder = window.iter_mut().rev().fold(0, step);
    if window.last() == Some(&0) {
        let mut lowest = 0;
        step(remainder, &mut lowest);
        window.iter_mut().fold(lowest, |lower, limb| core::mem::replace(limb, lower));
    }
}
