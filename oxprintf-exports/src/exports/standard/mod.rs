//! The host face, under the C library's own names.

mod entry_pairs;

#[cfg(exports = "standard/basic")]
mod basic;
#[cfg(exports = "standard/firmware")]
mod firmware;
#[cfg(exports = "standard/fprintf")]
mod fprintf;
#[cfg(exports = "standard/glibc")]
pub mod glibc;
#[cfg(exports = "standard/newlib_streams")]
mod newlib_streams;
#[cfg(exports = "standard/posix")]
mod posix;
#[cfg(exports = "standard/puts")]
mod puts;
#[cfg(exports = "standard/streams")]
mod streams;
#[cfg(exports = "standard/ucrt")]
mod ucrt;
#[cfg(exports = "standard/wide")]
mod wide;

cfg_select! {
    // A format may have to go to glibc's own printf.
    exports = "standard/glibc" => { use glibc::print; }
    // The program may pass its floats in picolibc's way.
    exports = "standard/firmware" => { use firmware::print; }
    _ => { use crate::call::print; }
}
