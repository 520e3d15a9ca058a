//! A register at a time. The build script names the `vectors` that the target has.

mod ascii;
mod copy;
#[cfg_attr(vectors = "neon", path = "neon/mod.rs")]
#[cfg_attr(vectors = "sse2", path = "sse2/mod.rs")]
#[cfg_attr(not(vectors), path = "no_vectors.rs")]
mod processor;
mod utf8;
mod widen;

// The parts that the files of the processors share.
mod aligned;
mod scalar;

pub use ascii::as_text;
pub use copy::{copy, copy_ends, copy_short};
pub use processor::{
    Vector, bit_digits, decimal_digits, find_percent, hex_digits, log2, read_ahead,
    read_ascii_ahead, span,
};
pub use utf8::short_utf8;
pub use widen::widen;

/// Keeps the compiler from turning the branch that calls this into a conditional move.
#[inline]
pub fn keep_branch() {
    core::hint::black_box(());
}
