//! The loop over a format, and the visitor that makes it print.

#![forbid(unsafe_code)]

mod foreign;
mod print;
mod walk;

pub use foreign::*;
pub use print::*;
pub use walk::*;
