//! glibc's own entries, and its registered conversions.

#[cfg(exports = "standard/glibc/fortify")]
mod fortify;
pub mod forward;
pub mod hidden_count;
mod register;
