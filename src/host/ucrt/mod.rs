//! Microsoft's Universal C Runtime.

mod dialect;
mod linking;
mod system;

pub use dialect::Libc;
#[cfg(feature = "libc-names")]
pub(crate) use linking::export_replaceably;
pub use system::*;
