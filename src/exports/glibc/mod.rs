//! glibc's own entries, and its registered conversions.

mod fortify;
mod hand_on;
mod info;
pub mod registered;
mod registry;
