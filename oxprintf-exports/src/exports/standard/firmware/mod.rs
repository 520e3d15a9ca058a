//! The rest of newlib's and picolibc's printf family, for the archive of `make firmware`.
//!
//! That build adds newlib's `i` forms as second names, and makes all of these weak. Those that
//! `packaging/members.txt` lists get their own names from a small member.

mod family;
pub mod floats;
mod heap;
mod streams;
