//! The big integer's limbs, as large as a 64-bit product allows.

pub type Limb = u32;
/// Holds the product of two limbs.
pub type Product = u64;
/// How many decimal digits a limb holds.
pub const GROUP: usize = 9;
