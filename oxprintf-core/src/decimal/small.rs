//! Any number of digits of any float, with no buffer for them, where stack is scarce.
//!
//! A carry can run back over any number of nines, so the expansion is read twice: first to learn
//! which digits stay, and then to hand them out.

use core::mem::MaybeUninit;

use super::expansion::{Expansion, FEW_LIMBS, MANY_LIMBS, needs_few_limbs};
use super::limb::Limb;
use super::number::{Decimal, Digits, Precision};
use super::round::Rounder;
use crate::bytes::filled;
use crate::value::Float;

/// Works out each digit when it is asked for.
pub struct LazyDigits<'a> {
    expansion: Expansion<'a>,
    /// How many digits come before the zeros at the end of the rounded number.
    left: usize,
    is_rounded_up: bool,
    /// The next digit to hand out, and the last one that was.
    next: u8,
    last: u8,
}

/// Calls `use_digits` with the rounded magnitude of the finite `value`.
#[inline]
pub fn with_digits(
    value: &Float,
    precision: Precision,
    rounder: Rounder,
    mut use_digits: impl FnMut(Decimal<&mut LazyDigits<'_>>),
) {
    with_limbs(value, move |limbs| {
        use_digits(LazyDigits::new(limbs).round(value, precision, rounder))
    });
}

/// Calls `use_limbs` with room for the expansion of `value`.
#[inline]
fn with_limbs(value: &Float, mut use_limbs: impl FnMut(&mut [Limb])) {
    #[cfg_attr(not(feature = "no-long-double"), inline(never))]
    fn with_room<const LIMBS: usize>(use_limbs: &mut impl FnMut(&mut [Limb])) {
        use_limbs(filled::<_, LIMBS>(&mut MaybeUninit::uninit(), 0));
    }
    if needs_few_limbs(value) {
        with_room::<FEW_LIMBS>(&mut use_limbs);
    } else {
        with_room::<MANY_LIMBS>(&mut use_limbs);
    }
}

impl<'a> LazyDigits<'a> {
    #[inline]
    fn new(limbs: &'a mut [Limb]) -> Self {
        Self { expansion: Expansion::new(limbs), left: 0, is_rounded_up: false, next: 0, last: 0 }
    }

    /// The rounded magnitude of the finite `value`.
    #[inline]
    fn round(
        &mut self,
        value: &Float,
        precision: Precision,
        rounder: Rounder,
    ) -> Decimal<&mut Self> {
        // The digits are counted from a zero in front, which can take a carry.
        let whole = self.expansion.load(value) + 1;
        let (mut point, mut read, mut last, mut next) = (whole - 1, 1, 0, 0);
        // Where the number ends if it is cut, and if it is rounded up.
        let (mut cut_end, mut raised_end) = (0, 1);
        while self.expansion.has_more() {
            next = self.expansion.multiply(10);
            point -= i32::from(next | cut_end as u32 == 0);
            if read + point - whole >= precision.count(point) {
                break;
            }
            (read, last, next) = (read + 1, next, 0);
            cut_end = if last != 0 { read } else { cut_end };
            raised_end = if last != 9 { read } else { raised_end };
        }
        let sticky = self.expansion.has_more() || !matches!(next, 0 | 5);
        self.is_rounded_up = rounder.rounds_up(last & 1 != 0, next >= 5, sticky);
        self.left = if self.is_rounded_up { raised_end } else { cut_end } as usize;

        self.expansion.load(value);
        point = if self.left == 0 { 1 } else { whole };
        while self.next == 0 && self.left > 1 {
            self.advance();
            point -= 1;
        }
        Decimal { digits: self, point }
    }

    fn advance(&mut self) {
        self.left -= 1;
        self.next = self.expansion.multiply(10) as u8;
    }
}

impl Digits for &mut LazyDigits<'_> {
    fn count(&self) -> usize {
        self.left
    }

    fn take(&mut self, most: usize) -> &[u8] {
        if most == 0 || self.left == 0 {
            return &[];
        }
        self.last = b'0' + self.next + u8::from(self.is_rounded_up && self.left == 1);
        self.advance();
        core::slice::from_ref(&self.last)
    }
}
