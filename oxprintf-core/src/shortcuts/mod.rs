//! Quicker ways through the common cases. The text is the same without them.
//!
//! Each build gives the steps of the loop below. The fast one tries its shortcuts first, and
//! the small one takes the general way at once.

#![forbid(unsafe_code)]

#[cfg_attr(feature = "small", path = "small.rs")]
#[cfg_attr(not(feature = "small"), path = "fast/mod.rs")]
mod build;
mod interface;

pub use build::{by_kind, field, literal, parse, specialized, without_options};
pub use interface::Convert;
