//! The rest of newlib's and picolibc's printf family, for the archive of `make firmware`.
//!
//! That script adds newlib's `i` forms as second names, and makes all of these weak.

mod floats;
mod fortify;
mod heap;
mod plain;
mod streams;
#[cfg(exports = "standard/firmware/wide")]
mod wide;

pub use floats::print;
