//! glibc.

mod dialect;
mod errors;
mod locale;
mod stream;

pub use super::linux::*;
pub use dialect::{Libc, buffer_overflow};
pub use errors::untranslated_error;
pub use stream::File;
