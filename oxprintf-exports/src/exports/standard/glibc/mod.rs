//! glibc's own entries, and its registered conversions.

#[cfg(exports = "standard/glibc/fortify")]
mod fortify;
pub mod forward;
pub mod hidden_count;
mod register;
#[cfg(exports = "standard/glibc/wide")]
mod wide;

pub use forward::print;
