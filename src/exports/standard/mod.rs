//! The host face, under the C library's own names.

mod entry_pairs;

#[cfg(exports = "standard/basic")]
mod basic;
#[cfg(exports = "standard/fprintf")]
mod fprintf;
#[cfg(exports = "standard/glibc")]
mod glibc;
#[cfg(exports = "standard/posix")]
mod posix;
#[cfg(exports = "standard/ucrt")]
mod ucrt;
#[cfg(exports = "standard/wide")]
mod wide;

// With glibc, a format may have to go to a conversion that the program has registered.
#[cfg(exports = "standard/glibc")]
use glibc::print;

#[cfg(not(exports = "standard/glibc"))]
use crate::call::print;
