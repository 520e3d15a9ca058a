//! Correctly rounded decimal digits of a binary float. It knows nothing of printf.
//!
//! Each build gives `with_digits`.

#![forbid(unsafe_code)]

mod expansion;
mod limb;
mod round;
#[cfg(test)]
mod tests;

cfg_select! {
    feature = "small" => { mod small; use small as build; }
    _ => { mod fast; use fast as build; }
}

pub use build::*;
pub use round::{Decimal, Digits, Precision, Rounder, Rounding};
