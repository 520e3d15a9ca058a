//! Where values come from: a `va_list` or a checked slice, in order or by position.

pub mod positional;
pub mod slice;
mod source;
#[cfg(abi)]
pub mod va_list;

pub use source::{Arguments, Character};
