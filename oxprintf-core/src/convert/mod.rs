//! Values to text. A converter knows no loop, no source of arguments and no destination.

#![forbid(unsafe_code)]

mod any;
#[cfg(not(feature = "no-wide"))]
mod decode;
mod digits;
pub mod float;
mod hex_float;
pub mod integer;
mod layout;
mod pad;
mod pen;
mod report;
mod short_layout;
pub mod text;
mod wide;
#[cfg(not(feature = "no-wide"))]
pub mod widen;

pub use any::field;
pub use digits::Base;
pub use wide::fitting_wide_text;
