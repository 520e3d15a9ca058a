//! glibc.

pub mod dynamic;
mod errors;
mod file;
mod host;
mod layout;
pub mod loader;
mod locale;
mod newer;
pub mod registry;
mod runs;
pub mod symbols;
mod threads;
mod version;

pub use errors::untranslated_error;
pub use host::{Libc, buffer_overflow};
pub use layout::File;
pub use version::{Change, wide_ending};

pub use super::shared::linux::*;
