//! Any number of digits of any float, with no buffer for them, where stack is scarce.
//!
//! A carry can run back over any number of nines, so the expansion is read twice: first to learn
//! which digits stay, and then to hand them out.

use core::mem::MaybeUninit;

use super::expansion::{DOUBLE_LIMBS, Expansion, FEW_LIMBS, MANY_LIMBS, needs_few_limbs};
use super::limb::{GROUP, Limb};
use super::round::{Decimal, Digits, Precision, Rounder, Rounding};
use crate::args::{Float, Significand};
use crate::features::SHORTEST_DIGITS;

/// Works out each digit when it is asked for.
pub struct LazyDigits<'a, W> {
    significand: W,
    exponent: i32,
    expansion: Expansion<'a>,
    /// What is left of the group that was taken last, moved up to its front, and how many digits
    /// that has.
    group: u32,
    in_group: usize,
    /// How many digits come before the zeros at the end of the rounded number.
    left: usize,
    /// What is added to the last of them.
    carry: u8,
    /// The digit that was handed out last.
    last: u8,
}

/// Calls `use_digits` with the rounded magnitude of the finite `value`. With no `precision`, that is the
/// shortest one, and `value` must be an `f64` or an `f32`.
#[inline]
pub fn with_digits<W: Significand>(
    value: &Float,
    precision: Option<Precision>,
    rounder: Rounder,
    mut use_digits: impl FnMut(Decimal<&mut LazyDigits<'_, W>>),
) {
    let mut use_room = move |room: &mut [MaybeUninit<Limb>]| {
        let digits = &mut LazyDigits::new(value, room);
        let (precision, rounder) = match precision {
            Some(precision) => (precision, rounder),
            None if SHORTEST_DIGITS => digits.shortest_rounding(value),
            // Nothing gets here, but the compiler does not always see that.
            None => return,
        };
        use_digits(digits.round(precision, rounder));
    };
    if W::IS_DOUBLE {
        use_room(&mut [MaybeUninit::uninit(); DOUBLE_LIMBS]);
    } else if needs_few_limbs(value) {
        with_room::<FEW_LIMBS>(&mut use_room);
    } else {
        with_room::<MANY_LIMBS>(&mut use_room);
    }
}

#[inline(never)]
fn with_room<const LIMBS: usize>(use_room: &mut impl FnMut(&mut [MaybeUninit<Limb>])) {
    use_room(&mut [MaybeUninit::uninit(); LIMBS]);
}

impl<'a, W: Significand> LazyDigits<'a, W> {
    #[inline]
    fn new(value: &Float, room: &'a mut [MaybeUninit<Limb>]) -> Self {
        Self {
            significand: W::of(value.significand),
            exponent: value.exponent,
            expansion: Expansion::new(room),
            group: 0,
            in_group: 1,
            left: 0,
            carry: 0,
            last: 0,
        }
    }

    /// The rounded magnitude of the value.
    #[inline]
    fn round(&mut self, precision: Precision, rounder: Rounder) -> Decimal<&mut Self> {
        let mut point = self.restart();
        let kept = precision.count(point);
        // Where the number ends if it is cut, and if it is rounded up.
        let (mut cut_end, mut raised_end) = (0, 0);
        let (mut read, mut last, mut next) = (0, 0, 0);
        while read <= kept {
            last = next;
            cut_end = if last != 0 { read } else { cut_end };
            raised_end = if last != 9 { read } else { raised_end };
            (next, read) = (self.next_digit(), read + 1);
        }
        let half = next >= 5;
        let above_half = if half { next - 5 } else { next };
        let is_up = rounder.rounds_up(last & 1 != 0, half, above_half != 0 || self.has_more());
        self.restart();
        if is_up {
            (cut_end, self.carry) = (raised_end, 1);
            if raised_end == 0 {
                // The carry makes a one out of a zero in front.
                (self.group, cut_end, point) = (0, 1, point + 1 - kept.min(0));
            }
        }
        self.left = cut_end as usize;
        Decimal { digits: self, point }
    }

    /// How to round to the fewest digits that read back. Those end at the first digit in which the
    /// two points halfway to the neighbouring floats differ.
    #[inline(never)]
    fn shortest_rounding(&mut self, value: &Float) -> (Precision, Rounder) {
        const UPPER: usize = 0;
        const LOWER: usize = 1;
        const VALUE: usize = 2;

        let quarters = (value.significand as u64) << 2;
        if quarters == 0 {
            return (Precision::Places(0), Rounder::new(Rounding::NearestEven, false));
        }
        // A halfway point reads back as the even float. The digits that end the range from above are
        // in it, and those from below are not. So one of the two points must move down a little.
        let lowered = if quarters & 4 == 0 { LOWER } else { UPPER };
        // The digits of each number replace those of the one before, and `same` counts how many stay.
        let (mut row, mut same, mut top, mut point) = ([0; 18], [0; 3], 0, 0);
        self.exponent -= 2;
        for (index, same) in same.iter_mut().enumerate() {
            let offset = [2, value.quarters_below().wrapping_neg(), 0][index];
            self.significand = W::of(quarters.wrapping_add(offset).into());
            point = self.restart();
            top = if index == UPPER { point } else { top };
            for (at, place) in (0..).zip(&mut row) {
                let mut digit = 0;
                if at >= top - point {
                    digit = self.next_digit() as u8;
                    if index == lowered && !self.has_more() {
                        digit = digit.checked_sub(1).unwrap_or(9);
                    }
                }
                *same += i32::from(core::mem::replace(place, digit) == digit && *same == at);
            }
        }
        // If cutting the value there leaves the range, it must go up. Otherwise the nearest is in range.
        let mode = if same[VALUE] > same[LOWER] { Rounding::Up } else { Rounding::NearestEven };
        (Precision::Significant((same[LOWER] + 1 + point - top) as u32), Rounder::new(mode, false))
    }

    /// Goes to the first digit that is not zero, and returns the point.
    fn restart(&mut self) -> i32 {
        let mut point = self.expansion.load(self.significand, self.exponent);
        loop {
            // Taking a last digit brings the next group.
            self.in_group = 1;
            self.next_digit();
            if self.group != 0 {
                break;
            } else if !self.expansion.has_more() {
                return 1;
            }
            point -= GROUP as i32;
        }
        while self.group < 1000 {
            (self.group, self.in_group, point) = (self.group * 10, self.in_group - 1, point - 1);
        }
        point
    }

    #[inline]
    fn has_more(&self) -> bool {
        self.group != 0 || self.expansion.has_more()
    }

    #[inline(never)]
    fn next_digit(&mut self) -> u32 {
        // This is a division by 1000 for any group.
        let digit = (self.group * 8389) >> 23;
        (self.group, self.in_group) = ((self.group - 1000 * digit) * 10, self.in_group - 1);
        if self.in_group == 0 {
            (self.group, self.in_group) = (self.expansion.next_group(), GROUP);
        }
        digit
    }
}

impl<W: Significand> Digits for &mut LazyDigits<'_, W> {
    fn count(&self) -> usize {
        self.left
    }

    fn take(&mut self, most: usize) -> &[u8] {
        if most == 0 || self.left == 0 {
            return &[];
        }
        self.left -= 1;
        self.last = b'0' + self.next_digit() as u8 + if self.left == 0 { self.carry } else { 0 };
        core::slice::from_ref(&self.last)
    }
}
