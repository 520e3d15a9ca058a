//! glibc.

mod dialect;
mod errors;
mod locale;
mod objects;
mod stream;
mod symbols;
mod version;

pub use super::linux::*;
pub use dialect::{Libc, buffer_overflow};
pub use errors::untranslated_error;
pub use locale::wide_glyph;
pub use objects::is_writable;
pub use stream::File;
pub use symbols::in_glibc;
pub use version::{Change, dprintf_persists, find_newer, wide_ending};
