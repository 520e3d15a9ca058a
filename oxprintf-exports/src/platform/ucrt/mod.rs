//! Microsoft's Universal C Runtime. List each function that this calls in
//! `packaging/no-sdk/imports.txt`, or the DLL does not link.

mod file;
mod host;
#[cfg(exports = "standard")]
mod linking;
mod options;
mod processor;
mod program;
mod syntax;
mod system;

pub use file::{FILE, File};
pub use host::{Libc, Locale};
pub use options::Mode;
pub use system::*;
#[cfg(exports = "standard")]
pub(crate) use {linking::define_symbols, processor::export_replaceably};
