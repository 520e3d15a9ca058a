//! glibc. Its spellings are the engine's defaults, so the face adds only the locale and modes.

mod errors;
#[cfg(feature = "libc-names")]
mod fortify;
mod locale;
#[cfg(feature = "libc-names")]
mod registered;
mod stream;

pub use super::linux::*;
pub use errors::untranslated_error;
#[cfg(feature = "libc-names")]
pub use registered::print;
pub use stream::File;

use oxprintf_core::engine::{
    Dialect, Encoded, ErrorBuffer, ErrorText, Fault, Flags, Host, Numerals, Rounding, ShiftState,
};

use crate::percent_n;

#[derive(Clone, Copy, Default)]
pub struct Libc {
    /// Whether the flag of a `__*_chk` call is above zero. An unsafe format then ends the program.
    is_fortified: bool,
}

/// Ends the program as glibc's own format checks do.
#[cold]
fn fatal(message: &[u8]) -> ! {
    write_descriptor(libc::STDERR_FILENO, message);
    abort()
}

impl Dialect for Libc {
    fn on_positional_gap(&self) {
        if self.is_fortified {
            fatal(b"*** invalid %N$ use detected ***\n");
        }
    }
}

impl Host for Libc {
    #[inline(always)]
    fn rounding(&self) -> Rounding {
        super::fenv::rounding()
    }

    #[inline(always)]
    fn radix(&self) -> Option<u8> {
        locale::radix()
    }

    fn numerals(&self, flags: Flags) -> Option<Numerals> {
        Some(locale::numerals(flags))
    }

    fn encode(&self, code_point: u32, state: &mut ShiftState, out: &mut Encoded) -> Option<usize> {
        locale::encode(code_point, state, out)
    }

    fn runs_out_of_room(&self, code_point: u32, room: usize) -> bool {
        locale::runs_out_of_room(code_point, room)
    }

    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        errors::translated_error(as_name, buffer)
    }

    fn permit_count(&self, format: &[u8]) -> Result<(), Fault> {
        if self.is_fortified && is_writable(format) == Some(true) {
            fatal(b"*** %n in writable segment detected ***\n");
        }
        percent_n::permit(format)
    }
}
