//! The big integer's limbs, as large as a 64-bit product allows.

pub type Limb = u32;
/// Holds the product of two limbs.
pub type Product = u64;
/// How many decimal digits a limb holds.
pub const GROUP: usize = 9;
pub const GROUP_BASE: Product = 1_000_000_000;

/// What lies above the last group of `product`, and that group.
#[inline]
pub fn split_group(product: Product) -> (Product, Limb) {
    (product / GROUP_BASE, (product % GROUP_BASE) as Limb)
}
