//! The Rust API.

pub mod argument;
#[cfg(feature = "alloc")]
mod heap;
#[cfg(feature = "std")]
pub mod log;
#[cfg(all(abi, windows))]
mod microsoft;
mod os_error;
pub mod output;
mod pieces;
pub mod typed;
#[cfg(abi)]
mod va_call;
#[cfg(abi)]
mod va_format;

#[cfg(abi)]
pub use va_format::format;
