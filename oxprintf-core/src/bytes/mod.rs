//! Scanning and copying raw bytes: the unsafe and vector code that speed needs.
//!
//! Both builds give the names below. The fast one has more, which only other fast code uses.

#[cfg_attr(feature = "small", path = "small.rs")]
#[cfg_attr(not(feature = "small"), path = "fast/mod.rs")]
#[allow(dead_code, unused_imports, reason = "the `no-*` features leave some of it unused")]
mod build;
#[allow(dead_code, reason = "vector code takes the place of some or all of it")]
mod bytewise;
mod stack;

#[allow(unused_imports, reason = "the small build has only the names below")]
pub use build::*;
#[allow(unused_imports, reason = "this list is the interface")]
pub use build::{
    as_text, copy, find_percent, keep_branch, read_ahead, read_ascii_ahead, short_utf8, span, widen,
};
pub use stack::Stack;

/// How many bytes one step reads or stores.
pub const BLOCK: usize = 32;
