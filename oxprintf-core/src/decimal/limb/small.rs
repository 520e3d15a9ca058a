//! The big integer's limbs, so small that they need no 64-bit division. On a microcontroller that
//! is a large helper routine.

use crate::divisor::Divisor;

pub type Limb = u16;
/// Holds the product of two limbs.
pub type Product = u32;
/// How many decimal digits a limb holds.
pub const GROUP: usize = 4;
pub const GROUP_BASE: Product = 10_000;

/// What lies above the last group of `product`, and that group.
#[inline]
pub fn split_group(product: Product) -> (Product, Limb) {
    let (above, group) = const { Divisor::new(GROUP_BASE) }.divide(product);
    (above, group as Limb)
}
