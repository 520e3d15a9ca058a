//! x86-64, where every processor has SSE2.

mod scan;
mod spell;

pub use scan::{find_percent, read_ahead, read_ascii_ahead, span};
pub use spell::{Vector, bit_digits, decimal_digits, hex_digits, log2, spread};
