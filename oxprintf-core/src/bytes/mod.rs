//! Scanning and copying raw bytes: the unsafe and vector code that speed needs.
//!
//! Both builds give the names below. The fast one has more, which only other fast code uses.

#![allow(
    dead_code,
    unused_imports,
    reason = "each build, processor and feature leaves some unused"
)]

mod bytewise;
mod stack;

cfg_select! {
    feature = "small" => { mod small; use small as build; }
    _ => { mod fast; use fast as build; }
}

pub use build::{
    as_text, copy, find_percent, keep_branch, read_ahead, read_ascii_ahead, short_utf8, span,
    widen, *,
};
pub use stack::Stack;

/// How many bytes one step reads or stores.
pub const BLOCK: usize = 32;
