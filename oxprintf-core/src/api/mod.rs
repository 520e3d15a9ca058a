//! The Rust API.

pub mod argument;
mod handler;
#[cfg(feature = "std")]
pub mod log;
mod os_error;
pub mod output;
pub mod typed;
#[cfg(abi)]
mod va_format;

#[cfg(abi)]
pub use va_format::format;
