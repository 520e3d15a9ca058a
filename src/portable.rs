//! The portable face: the engine's defaults, with `%m` and `%n` from the platform.

use oxprintf_core::engine::{Dialect, ErrorBuffer, ErrorText, Fault, Host};

use crate::{host, percent_n};

#[derive(Clone, Copy)]
pub struct Portable;

impl Dialect for Portable {}

impl Host for Portable {
    #[inline]
    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        host::untranslated_error(as_name, buffer)
    }

    #[inline]
    fn permit_count(&self, format: &[u8]) -> Result<(), Fault> {
        percent_n::permit(format)
    }
}
