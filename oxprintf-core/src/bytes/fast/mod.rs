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
    // It never reads ahead, since an unaligned read could reach memory with another tag.
    vectors = "neon" => {
        mod neon;
        pub use super::bytewise::{read_ahead, read_ascii_ahead};
        pub use {neon::{find_percent, span}, scalar::*};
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
