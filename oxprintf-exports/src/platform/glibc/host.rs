//! glibc's spellings are the engine's defaults, so the face adds only the locale and modes.

use oxprintf_core::internal::{
    Decoded, Encoded, ErrorBuffer, ErrorText, Flags, Host, Input, LocaleChar, Numerals, Quirk,
    Rounding, ShiftState, Text, WideStr,
};

use super::objects::is_writable;
use super::version::Change;
use super::{errors, locale, newer, runs, threads};
use crate::platform::interface::Platform;
use crate::platform::shared::fenv;
use crate::platform::shared::linux::{abort, decode_in_locale, write_descriptor};
use crate::platform::shared::writable::ask_kernel;

/// glibc as a host. The one byte says what kind of call this is. A call is fortified if the flag of
/// its `__*_chk` function is above zero, and then an unsafe format ends the program.
#[derive(Clone, Copy)]
pub enum Libc {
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

impl Host for Libc {
    #[inline]
    fn has(&self, quirk: Quirk) -> bool {
        match quirk {
            Quirk::AsciiNeedsConverting => !locale::keeps_ascii(),
            Quirk::PrecisionInDigits => Change::PRECISION_IN_DIGITS.is_present(),
            Quirk::HexWidthInCharacters | Quirk::PaddingBeforeFailure => {
                Change::NEW_BUFFERS.is_present()
            }
            Quirk::WeofFails | Quirk::WideFloatsKeepAscii => !Change::NEW_BUFFERS.is_present(),
            _ => false,
        }
    }

    fn report_skipped_argument(&self) {
        if self.is_fortified() {
            fatal(b"*** invalid %N$ use detected ***\n");
        }
    }

    #[inline]
    fn rounding(&self) -> Rounding {
        fenv::rounding()
    }

    #[inline]
    fn radix(&self) -> LocaleChar {
        locale::radix(self.is_wide())
    }

    #[inline]
    fn numerals(&self, flags: Flags) -> Option<Numerals> {
        locale::numerals(flags, self.is_wide())
    }

    fn utf8_limit(&self) -> Option<u32> {
        locale::utf8_limit()
    }

    fn encode(&self, code_point: u32, state: &mut ShiftState, out: &mut Encoded) -> Option<usize> {
        runs::encode_one(code_point, state, out)
    }

    fn decode(&self, byte: u8, state: &mut ShiftState) -> Decoded {
        decode_in_locale(byte, state)
    }

    fn widen(&self, byte: u8) -> Option<u32> {
        Some(locale::widen(byte))
    }

    fn encode_run(
        &self,
        text: &mut WideStr<'_>,
        most: usize,
        state: &mut ShiftState,
        room: &mut [u8],
    ) -> Option<usize> {
        runs::encode(text, most, state, room)
    }

    fn decode_run(
        &self,
        text: &mut Text<'_>,
        state: &mut ShiftState,
        room: &mut [u32],
    ) -> Option<usize> {
        runs::decode(text, state, room)
    }

    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        errors::translated_error(as_name, buffer)
    }
}

impl Platform for Libc {
    #[inline]
    fn imitated() -> Option<Self> {
        Some(Self::Plain)
    }

    fn for_wide_format(self) -> Self {
        if self.is_fortified() { Self::WideFortified } else { Self::Wide }
    }

    fn unit_for(byte: u8) -> u32 {
        locale::unit_for(byte)
    }

    fn on_load() {
        newer::look_up();
        threads::look_up();
    }

    fn dprintf_persists() -> bool {
        Change::NEW_BUFFERS.is_present()
    }

    fn trusts_count<'f>(format: impl Input<'f>) -> bool {
        is_writable(format.rest()) == Some(false)
    }

    fn check_count<'f>(self, format: impl Input<'f>) {
        // The quick check misses an `mprotect`, and a wrong answer would end the program. So the
        // kernel must confirm it.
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
