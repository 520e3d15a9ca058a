//! glibc's own entries, and its registered conversions.

mod fortify;
mod hand_on;
pub mod registered;
mod registry;
