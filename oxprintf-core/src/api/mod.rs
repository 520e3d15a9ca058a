//! The Rust API.

pub mod argument;
mod handler;
#[cfg(feature = "std")]
pub mod log;
mod os_error;
pub mod output;
pub mod typed;

pub use handler::format;
