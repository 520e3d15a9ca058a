//! The fewest digits that read back as the same float, and of those the nearest to it.
//!
//! All that lies between the points halfway to its two neighbours reads back. That range is scaled so
//! that it is at least one wide, and less than ten. It then holds an integer, and at most one multiple
//! of ten. The method is that of Raffaello Giulietti's Schubfach, with the scaling of [`super::short`].

use core::hint::select_unpredictable;

use super::ascii::digit_count;
use super::powers::{log10_of_three_quarters_of_two_to_the, log10_of_two_to_the};
use super::short::{Scale, Short, Unrounded};
use crate::args::Float;

/// A double's significand in quarters has 55 bits, so this many more fit a word.
pub(super) const SPARE_BITS: u32 = 9;

/// The power of ten for a float with this `exponent`, and the scale of its quarters. A test shows that
/// no product is too close to call, for any exponent.
#[inline(always)]
pub(super) fn scale_for(exponent: i32, quarters_below: u64) -> Option<(i32, Scale)> {
    let power = -match quarters_below {
        1 => log10_of_three_quarters_of_two_to_the(exponent),
        _ => log10_of_two_to_the(exponent),
    };
    Some((power, Scale::new(exponent - 2 - SPARE_BITS as i32, power)?))
}

/// The digits of a finite `f64` or `f32`. They may end in zeros.
#[inline(always)]
pub fn digits(value: &Float) -> Short {
    let (significand, below) = (value.significand as u64, value.quarters_below());
    let Some((power, scale)) = scale_for(value.exponent, below).filter(|_| significand != 0) else {
        return Short { digits: 0, count: 1, point: 1 };
    };
    // The lowest bit of each result stands for all that is less than a half.
    let [lower, middle, upper] = [4 * significand - below, 4 * significand, 4 * significand + 2]
        .map(|quarters| {
            let Unrounded { halves, is_sticky } = scale.apply(quarters << SPARE_BITS);
            2 * halves + u64::from(is_sticky)
        });
    // A halfway point reads back as the even float.
    let odd = significand & 1;
    let (least, greatest) = ((lower + odd).div_ceil(4), (upper - odd) / 4);
    let (ten, nearest) = (greatest / 10 * 10, (middle + 1 + (middle / 4 & 1)) / 4);
    let digits = select_unpredictable(ten >= least, ten, nearest.max(least));
    let count = digit_count(digits);
    Short { digits, count, point: count as i32 - power }
}
