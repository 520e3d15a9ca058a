//! Microsoft's Universal C Runtime.

mod dialect;
#[cfg(feature = "libc-names")]
mod exports;
mod linking;
mod system;

pub use super::print_unchanged as print;
pub use dialect::Libc;
#[cfg(feature = "libc-names")]
pub(crate) use linking::export_replaceably;
pub use system::*;
