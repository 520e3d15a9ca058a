//! The fewest digits that read back as the same float, and of those the nearest to it.
//!
//! All that lies between the points halfway to its two neighbours reads back. That range is scaled so
//! that it is at least one wide, and less than ten. It then holds an integer, and at most one multiple
//! of ten. The method is that of Raffaello Giulietti's Schubfach, with the scaling of [`super::short`].
//! For most floats one product is enough, as in Yaoyuan Guo's variant of it: [`try_normal`].

use core::hint::select_unpredictable;
use core::ops::Range;

use super::ascii::{TEN_TO_THE, ZEROS, digit_count, eight_digits, sixteen_digits};
use super::powers::{log10_of_three_quarters_of_two_to_the, log10_of_two_to_the};
use super::short::{Scale, Unrounded};
use crate::args::Float;

/// A double's significand in quarters has 55 bits, so this many more fit a word.
pub(super) const SPARE_BITS: u32 = 9;

/// The number `0.d1d2...d17 * 10^point`, as characters. They may end in zeros.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shortest {
    pub sixteen: [u8; 16],
    pub last: u8,
    pub point: i32,
}

/// The number `(10 * tens + unit) / 10^power`.
#[derive(Clone, Copy)]
struct Tens {
    tens: u64,
    unit: u64,
    power: i32,
}

impl Tens {
    /// The same number with one more digit in `tens`, unless that has `count` already.
    #[inline]
    fn widened(self, count: usize) -> Self {
        let Self { tens, unit, power } = self;
        let is_short = tens < TEN_TO_THE[count - 1];
        Self {
            tens: select_unpredictable(is_short, 10 * tens + unit, tens),
            unit: select_unpredictable(is_short, 0, unit),
            power: power + i32::from(is_short),
        }
    }

    /// For 15 or 16 digits of `tens`, as a normal double has.
    #[inline]
    fn spell_many(self) -> Shortest {
        let Self { tens, unit, power } = self.widened(16);
        Shortest { sixteen: sixteen_digits(tens, 16), last: b'0' + unit as u8, point: 17 - power }
    }

    /// For six to eight, as a normal `f32` has.
    #[inline]
    fn spell_few(self) -> Shortest {
        let Self { tens, unit, power } = self.widened(8).widened(8);
        let sixteen = u128::from(ZEROS | unit) << 64 | u128::from(eight_digits(tens as u32));
        Shortest { sixteen: sixteen.to_le_bytes(), last: b'0', point: 9 - power }
    }
}

/// The magnitude of `value`, if it is an integer so small that it needs all its digits.
#[inline]
pub fn whole_number(value: f64, is_float: bool) -> Option<u64> {
    let magnitude = value.to_bits() << 1;
    let highest_bit = (magnitude >> 53).wrapping_sub(1023);
    if highest_bit < if is_float { 24 } else { 53 } && magnitude << 11 << highest_bit == 0 {
        return Some((magnitude << 10 | 1 << 63) >> (63 - highest_bit));
    }
    (magnitude == 0).then_some(0)
}

/// The digits of most doubles.
#[inline]
pub fn try_double(value: f64) -> Option<Shortest> {
    Some(try_normal::<52>(value.to_bits(), 1..0x7ff)?.spell_many())
}

/// The digits of most doubles, as the nearest `f32`.
#[inline(always)]
pub fn try_float(value: f64) -> Option<Shortest> {
    const DROPPED: u32 = 52 - 23;
    let bits = value.abs().to_bits();
    let rounded = (bits + (1 << (DROPPED - 1)) - 1 + (bits >> DROPPED & 1)) >> DROPPED;
    Some(try_normal::<23>(rounded, 1023 - 126..1023 + 128)?.spell_few())
}

/// `bits` has a double's exponent, and then the fraction. It declines an exponent that is not `normal`, a
/// power of two, whose lower neighbour is nearer, and a comparison that is too close to call.
#[inline]
fn try_normal<const FRACTION_BITS: u32>(bits: u64, normal: Range<i32>) -> Option<Tens> {
    let (biased, stored) = ((bits >> FRACTION_BITS) as i32 & 0x7ff, bits % (1 << FRACTION_BITS));
    if !normal.contains(&biased) || stored == 0 {
        return None;
    }
    let (significand, exponent) =
        (stored | 1 << FRACTION_BITS, biased - 1023 - FRACTION_BITS as i32);
    // This scales to tens. `fraction` and `radius` count in 2^-64, and are off by less than two.
    let power = -log10_of_two_to_the(exponent);
    let scale = Scale::new(exponent, power - 1)?;
    let shift = (scale.shift + 2) as u32 % 8;
    let scaled = scale.product(significand << 8 >> shift) >> 7;
    let (tens, fraction) = ((scaled >> 64) as u64, scaled as u64);
    let radius = scale.power_of_ten[1] >> shift;

    // A halfway point reads back as the even float. The only ties of the unit are 2.5 and 7.5.
    let radius = radius + 8 - 16 * (significand & 1);
    let (above, is_up) = fraction.overflowing_add(radius);
    let (below, is_down) = fraction.overflowing_sub(radius);
    let units = u128::from(fraction) * 10 + u128::from(u64::MAX / 2 + (fraction >> 63));
    let unit = select_unpredictable(is_up | is_down, 0, (units >> 64) as u64);
    // An `f32` that comes so close is exactly there: the long test tries them all.
    let is_clear = |rest: u64| FRACTION_BITS == 23 || rest.wrapping_add(32) > 64;
    let number = Tens { tens: tens + u64::from(is_up), unit, power };
    (is_clear(above) && is_clear(below) && is_clear(units as u64)).then_some(number)
}

/// The power of ten for a float with this `exponent`, and the scale of its quarters. A test shows that
/// no product is too close to call, for any exponent.
#[inline]
pub(super) fn scale_for(exponent: i32, quarters_below: u64) -> Option<(i32, Scale)> {
    let power = -match quarters_below {
        1 => log10_of_three_quarters_of_two_to_the(exponent),
        _ => log10_of_two_to_the(exponent),
    };
    Some((power, Scale::new(exponent - 2 - SPARE_BITS as i32, power)?))
}

/// The digits of any finite `f64` or `f32`.
#[inline(never)]
pub fn digits(value: &Float) -> Shortest {
    let (significand, quarters_below) = (value.significand as u64, value.quarters_below());
    let Some((power, scale)) =
        scale_for(value.exponent, quarters_below).filter(|_| significand != 0)
    else {
        return Shortest { sixteen: [b'0'; 16], last: b'0', point: 1 };
    };
    // The lowest bit of a result stands for all that is less than a half.
    let scaled = |quarters: u64| {
        let Unrounded { halves, is_sticky } = scale.apply(quarters << SPARE_BITS);
        2 * halves + u64::from(is_sticky)
    };
    // A halfway point reads back as the even float.
    let (quarters, odd) = (4 * significand, significand & 1);
    let least = (scaled(quarters - quarters_below) + odd).div_ceil(4);
    let ten = (scaled(quarters + 2) - odd) / 40 * 10;
    let middle = scaled(quarters);
    let nearest = (middle + 1 + middle / 4 % 2) / 4;
    let digits = if ten >= least { ten } else { nearest.max(least) };
    let missing = 17_usize.saturating_sub(digit_count(digits));
    let digits = digits * TEN_TO_THE[missing];
    Tens { tens: digits / 10, unit: digits % 10, power: power + missing as i32 }.spell_many()
}
