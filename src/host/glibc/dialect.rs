//! glibc's spellings are the engine's defaults, so the face adds only the locale and modes.

use oxprintf_core::engine::{
    BadCharacter, Custom, Decoded, Dialect, Encoded, ErrorBuffer, ErrorText, Flags, Glyph, Host,
    Input, Numerals, Rounding, ShiftState,
};

use super::objects::is_writable;
use super::version::{Change, follows};
use super::{errors, locale};
use crate::host::fenv;
use crate::host::linux::{abort, decode_in_locale, encode_in_locale, write_descriptor};
use crate::host::writable::ask_kernel;

/// The kind of a call, in one byte. It is fortified if the flag of a `__*_chk` function is above
/// zero. An unsafe format then ends the program.
#[derive(Clone, Copy, Default)]
pub enum Libc {
    #[default]
    Plain,
    Fortified,
    Wide,
    WideFortified,
}

impl Libc {
    pub fn is_fortified(self) -> bool {
        matches!(self, Self::Fortified | Self::WideFortified)
    }

    fn is_wide(self) -> bool {
        cfg!(wide) && matches!(self, Self::Wide | Self::WideFortified)
    }

    pub fn wide(self) -> Self {
        if self.is_fortified() { Self::WideFortified } else { Self::Wide }
    }
}

unsafe extern "C" {
    /// Prints glibc's message, and aborts.
    #[link_name = "__chk_fail"]
    pub safe fn buffer_overflow() -> !;
}

/// Ends the program as glibc's own format checks do.
#[cold]
fn fatal(message: &[u8]) -> ! {
    write_descriptor(libc::STDERR_FILENO, message);
    abort()
}

impl Dialect for Libc {
    fn on_positional_gap(&self) {
        if self.is_fortified() {
            fatal(b"*** invalid %N$ use detected ***\n");
        }
    }
}

impl Host for Libc {
    fn follows(&self, custom: Custom) -> bool {
        follows(custom)
    }

    #[inline]
    fn rounding(&self) -> Rounding {
        fenv::rounding()
    }

    #[inline]
    fn radix(&self) -> Glyph {
        locale::radix(self.is_wide())
    }

    fn localizes(&self, flags: Flags) -> bool {
        locale::localizes(flags)
    }

    fn numerals(&self, flags: Flags) -> Option<Numerals> {
        Some(locale::numerals(flags, self.is_wide()))
    }

    fn utf8_limit(&self) -> Option<u32> {
        locale::utf8_limit()
    }

    fn encode(&self, code_point: u32, state: &mut ShiftState, out: &mut Encoded) -> Option<usize> {
        encode_in_locale(code_point, state, out)
    }

    fn decode(&self, byte: u8, state: &mut ShiftState) -> Decoded {
        decode_in_locale(byte, state)
    }

    fn on_bad_character(&self) -> BadCharacter {
        if self.is_wide() { BadCharacter::IsWeof } else { BadCharacter::Fails }
    }

    fn runs_out_of_room(&self, code_point: u32, room: usize) -> bool {
        locale::runs_out_of_room(code_point, room)
    }

    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        errors::translated_error(as_name, buffer)
    }

    fn on_count<'f>(&self, format: impl Input<'f>) {
        // Only the kernel knows of an `mprotect`, and a wrong answer would end the program.
        let format = format.rest();
        if self.is_fortified()
            && is_writable(format) == Some(true)
            && ask_kernel(format) == Some(true)
        {
            fatal(if Change::SEGMENTS.is_present() {
                b"*** %n in writable segments detected ***\n"
            } else {
                b"*** %n in writable segment detected ***\n"
            });
        }
    }
}
