//! The exact decimal expansion of any float, from a big integer on the stack.

use core::mem::MaybeUninit;

use super::limb::{GROUP, GROUP_BASE, Limb, Product, split_group};
use crate::args::{Float, Significand};
use crate::bytes::Stack;

const SIGNIFICAND_LIMBS: usize = (u128::BITS / Limb::BITS) as usize;

/// Enough limbs for a double, for any float within its range, and for any float at all. The longest
/// whole part takes more than the longest fraction.
#[allow(dead_code, reason = "the fast build has stack to spare")]
pub const DOUBLE_LIMBS: usize = FEW_LIMBS - SIGNIFICAND_LIMBS / 2;
pub const FEW_LIMBS: usize = SIGNIFICAND_LIMBS + 309_usize.div_ceil(GROUP);
pub const MANY_LIMBS: usize = SIGNIFICAND_LIMBS + 4933_usize.div_ceil(GROUP);

/// Whether [`FEW_LIMBS`] hold `value`.
#[inline]
pub fn needs_few_limbs(value: &Float) -> bool {
    value.fraction_bits == 52
        || (-1074..1024 - i32::from(value.fraction_bits)).contains(&value.exponent)
}

/// What is left of a number, low limb first: a fraction in binary, and then a whole part in groups
/// of decimal digits. A fraction need not reach up to the radix.
pub struct Expansion<'a> {
    limbs: Stack<'a, Limb>,
    /// The lowest limb that is not zero.
    low: usize,
    /// Where the whole part starts.
    radix: usize,
}

impl<'a> Expansion<'a> {
    #[inline]
    pub fn new(room: &'a mut [MaybeUninit<Limb>]) -> Self {
        Self { limbs: Stack::new(room), low: 0, radix: 0 }
    }

    /// Starts at `significand * 2^exponent`, and returns the number of digits that the groups of
    /// its whole part have.
    #[inline]
    pub fn load<W: Significand>(&mut self, significand: W, exponent: i32) -> i32 {
        self.limbs.clear();
        let mut rest = significand;
        while rest != W::of(0) {
            self.limbs.push(rest.low() as Limb);
            rest = rest >> Limb::BITS;
        }
        // The significand starts as a fraction, and is doubled until it has its value.
        let radix = (-(exponent >> Limb::BITS.ilog2())).max(self.limbs.len() as i32);
        (self.low, self.radix) = (0, radix as usize);
        let mut doublings = (exponent + radix * Limb::BITS as i32) as u32;
        while let step @ 1.. = doublings.min(Limb::BITS) {
            self.multiply(1 << step);
            doublings -= step;
        }
        (self.limbs.len() as i32 - radix).max(0) * GROUP as i32
    }

    /// Whether any digit that is left is not zero.
    #[inline]
    pub fn has_more(&self) -> bool {
        self.low < self.limbs.len()
    }

    /// Takes the next [`GROUP`] digits.
    #[inline(always)]
    pub fn next_group(&mut self) -> u32 {
        if self.limbs.len() <= self.radix {
            self.multiply(GROUP_BASE);
        }
        if self.limbs.len() > self.radix { self.limbs.pop().map_or(0, u32::from) } else { 0 }
    }

    /// `factor` is at most one more than a limb can hold.
    #[inline(never)]
    fn multiply(&mut self, factor: Product) {
        let (limbs, mut index, mut carry) = (self.limbs.items(), self.low, 0);
        while index < self.radix
            && let Some(limb) = limbs.get_mut(index)
        {
            carry += Product::from(*limb) * factor;
            (*limb, carry, index) = (carry as Limb, carry >> Limb::BITS, index + 1);
        }
        while let Some(limb) = limbs.get_mut(index) {
            (carry, *limb) = split_group(Product::from(*limb) * factor + carry);
            index += 1;
        }
        while carry != 0 {
            let limb;
            (carry, limb) =
                if self.limbs.len() < self.radix { (0, carry as Limb) } else { split_group(carry) };
            self.limbs.push(limb);
        }
        while self.limbs.items().get(self.low) == Some(&0) {
            self.low += 1;
        }
    }
}
