//! glibc.

mod errors;
mod file;
mod host;
mod locale;
mod newer;
mod objects;
mod symbols;
mod version;

pub use errors::untranslated_error;
pub use file::File;
pub use host::{Libc, buffer_overflow};
pub use symbols::in_glibc;
pub use version::{Change, wide_ending};

pub use super::shared::linux::*;
