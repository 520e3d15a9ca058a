//! The digits of an integer, in any base.
//!
//! Each build gives `Spelling`, `exponent`, `write_leading_hex`, `HEX_STEP` and `shift_left`.

mod base;

cfg_select! {
    feature = "small" => { mod small; use small as build; }
    _ => { mod fast; use fast as build; }
}

pub use base::{Base, character};
pub use build::*;
