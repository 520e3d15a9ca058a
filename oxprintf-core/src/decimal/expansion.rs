//! The exact decimal expansion of any float, from a big integer on the stack.

use super::limb::{GROUP, Limb, Product};
use crate::features::LONG_DOUBLE;
use crate::value::Float;

const GROUP_BASE: Product = (10 as Product).pow(GROUP as u32);
const SIGNIFICAND_LIMBS: usize = (u128::BITS / Limb::BITS) as usize;

/// Enough limbs for any float within a double's range, and for any float at all. The longest whole
/// part takes more than the longest fraction.
pub const FEW_LIMBS: usize = SIGNIFICAND_LIMBS + 309_usize.div_ceil(GROUP);
pub const MANY_LIMBS: usize = SIGNIFICAND_LIMBS + 4933_usize.div_ceil(GROUP);

/// Whether [`FEW_LIMBS`] hold `value`.
#[inline]
pub fn needs_few_limbs(value: &Float) -> bool {
    !LONG_DOUBLE
        || value.fraction_bits == 52
        || (-1074..1024 - i32::from(value.fraction_bits)).contains(&value.exponent)
}

/// What is left of a number, low limb first: a fraction in binary, and then a whole part in groups
/// of decimal digits.
pub struct Expansion<'a> {
    /// The lowest limb that is not zero.
    low: usize,
    /// Where the whole part starts, and where it ends.
    radix: usize,
    end: usize,
    limbs: &'a mut [Limb],
}

impl<'a> Expansion<'a> {
    #[inline]
    pub fn new(limbs: &'a mut [Limb]) -> Self {
        Self { limbs, low: 0, radix: 0, end: 0 }
    }

    /// Starts at the magnitude of the finite `value`, and returns the number of digits that the
    /// groups of its whole part have.
    #[inline(never)]
    pub fn load(&mut self, value: &Float) -> i32 {
        let radix =
            (-(value.exponent >> Limb::BITS.ilog2())).max(SIGNIFICAND_LIMBS as i32) as usize;
        (self.low, self.radix, self.end) = (0, radix, radix);
        let mut rest = value.significand;
        for limb in &mut *self.limbs {
            (*limb, rest) = (rest as Limb, rest >> Limb::BITS);
        }
        let mut doublings = (value.exponent + (radix * Limb::BITS as usize) as i32) as u32;
        loop {
            let step = doublings.min(GROUP_BASE.ilog2());
            if let carry @ 1.. = self.multiply(1 << step)
                && let Some(limb) = self.limbs.get_mut(self.end)
            {
                (*limb, self.end) = (carry as Limb, self.end + 1);
            }
            doublings -= step;
            if doublings == 0 {
                return ((self.end - radix) * GROUP) as i32;
            }
        }
    }

    /// Whether any digit that is left is not zero.
    #[inline]
    pub fn has_more(&self) -> bool {
        self.low < self.end
    }

    /// Takes the next digits, in ASCII.
    #[allow(dead_code, reason = "the small build takes one digit at a time")]
    #[inline]
    pub fn next_group(&mut self, digits: &mut [u8; GROUP]) {
        let mut group = if self.end == self.radix {
            self.multiply(GROUP_BASE)
        } else {
            self.end -= 1;
            self.limbs.get(self.end).map_or(0, |&limb| Product::from(limb) as _)
        };
        for digit in digits.iter_mut().rev() {
            (*digit, group) = (b'0' + (group % 10) as u8, group / 10);
        }
    }

    /// Multiplies, and returns what does not fit. With 10, that is the next digit.
    #[inline(never)]
    pub fn multiply(&mut self, factor: Product) -> u32 {
        let (mut carry, mut index) = (0, self.low);
        while index < self.end
            && let Some(limb) = self.limbs.get_mut(index)
        {
            let product = Product::from(*limb) * factor + carry;
            (*limb, carry) = if index < self.radix {
                (product as Limb, product >> Limb::BITS)
            } else {
                ((product % GROUP_BASE) as Limb, product / GROUP_BASE)
            };
            if *limb == 0 && index == self.low {
                self.low += 1;
            }
            index += 1;
        }
        carry as _
    }
}
