//! Correctly rounded decimal digits of a binary float. It knows nothing of printf.
//!
//! Each build gives `with_digits`, and the size of the big integer's limbs.

#![forbid(unsafe_code)]

#[cfg_attr(feature = "small", path = "small.rs")]
#[cfg_attr(not(feature = "small"), path = "fast/mod.rs")]
mod build;
mod expansion;
#[cfg_attr(feature = "small", path = "limb/small.rs")]
#[cfg_attr(not(feature = "small"), path = "limb/fast.rs")]
mod limb;
mod number;
mod round;
#[cfg(test)]
mod tests;

pub use build::*;
pub use number::{Decimal, Digits, Precision};
pub use round::{Rounder, Rounding};
