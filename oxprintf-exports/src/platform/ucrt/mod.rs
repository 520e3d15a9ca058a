//! Microsoft's Universal C Runtime. List each function that this calls in
//! `packaging/ucrt-imports/imports.txt`, or the DLL does not link.

mod file;
mod host;
mod linking;
mod options;
mod program;
mod syntax;
mod system;

pub use file::{FILE, File};
pub use host::{Libc, Locale};
#[cfg(exports = "standard")]
pub(crate) use linking::export_replaceably;
pub use options::Mode;
pub use system::*;
