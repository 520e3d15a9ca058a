//! The rest of newlib's and picolibc's printf family, for the archive of `make firmware`.
//!
//! That build adds newlib's `i` forms as second names, and makes all of these weak.

mod family;
pub mod floats;
mod heap;
