//! The digits of an integer, in any base.
//!
//! Each build gives `Spelling`, `exponent`, `write_leading_hex`, `HEX_STEP` and `shift_left`.

mod base;
#[cfg_attr(feature = "small", path = "small.rs")]
#[cfg_attr(not(feature = "small"), path = "fast.rs")]
mod build;

pub use base::{Base, character};
pub use build::*;
