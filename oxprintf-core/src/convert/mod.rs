//! Values to text. A converter knows no loop, no source of arguments and no destination.
//!
//! These converters take every value and every option, in both builds.

#![forbid(unsafe_code)]

pub mod digits;
mod field;
pub mod float;
pub mod hex_float;
pub mod integer;
pub mod layout;
pub mod multibyte;
mod notation;
pub mod pad;
mod report;
pub mod text;

pub use field::field;
