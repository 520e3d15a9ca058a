//! Scanning, copying and spelling raw bytes: the unsafe and vector code that speed needs.
//!
//! The build script names the `vectors` that a target has, unless the build is `small`.

#[cfg(any(vectors = "sse2", vectors = "neon"))]
mod aligned;
mod ascii;
mod copy;
#[cfg(not(vectors = "sse2"))]
mod no_read_ahead;
#[cfg_attr(vectors = "sse2", path = "scan_sse2.rs")]
#[cfg_attr(vectors = "neon", path = "scan_neon.rs")]
mod scan;
#[cfg_attr(vectors = "sse2", path = "spell_sse2.rs")]
mod spell;
mod widen;

pub use ascii::as_ascii;
pub use copy::{cleared, copy, copy_ends, copy_short};
#[cfg(not(vectors = "sse2"))]
pub use no_read_ahead::{read_ahead, read_ascii_ahead};
pub use scan::{find_percent, span};
#[cfg(vectors = "sse2")]
pub use scan::{read_ahead, read_ascii_ahead};
pub use spell::{Vector, bit_digits, decimal_digits, hex_digits, log2};
pub use widen::widen;

/// How many bytes one step reads or stores.
pub const BLOCK: usize = 32;
