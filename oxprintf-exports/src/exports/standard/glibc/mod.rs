//! glibc's own entries, and its registered conversions.

mod fortify;
mod forward;
mod info;
mod registered;
mod registry;
#[cfg(exports = "standard/glibc/wide")]
mod wide;

pub use registered::print;
