//! A register at a time. The build script names the `vectors` that the target has.

mod aligned;
mod copy;
mod encoding;
mod scalar;

cfg_select! {
    vectors = "sse2" => {
        mod sse2_scan;
        mod sse2_spell;
        pub use sse2_scan::{find_percent, read_ahead, read_ascii_ahead, span};
        pub use sse2_spell::{Vector, bit_digits, decimal_digits, hex_digits, log2, spread};
    }
    vectors = "neon" => {
        mod neon_scan;
        mod neon_spell;
        pub use super::bytewise::read_ascii_ahead;
        pub use neon_scan::{find_percent, read_ahead, span};
        pub use neon_spell::{Vector, bit_digits, decimal_digits, hex_digits};
        pub use scalar::{log2, spread};
    }
    _ => {
        pub use super::bytewise::{find_percent, read_ahead, read_ascii_ahead, span};
        pub use scalar::*;
    }
}

pub use copy::{copy, copy_ends, copy_short};
pub use encoding::{as_text, short_utf8, widen};

/// Keeps the compiler from turning the branch that calls this into a conditional move.
#[inline]
pub fn keep_branch() {
    core::hint::black_box(());
}
