//! The big integer's limbs, so small that they need no 64-bit division. On a microcontroller that
//! is a large helper routine.

pub type Limb = u16;
/// Holds the product of two limbs.
pub type Product = u32;
/// How many decimal digits a limb holds.
pub const GROUP: usize = 4;
