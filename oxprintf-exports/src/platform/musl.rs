//! musl. It has no numeric locales, and rejects the conversions that it does not know.

use core::ffi::c_int;

use oxprintf_core::internal::{
    Decoded, Dialect, Encoded, ErrorBuffer, ErrorText, Fault, Flags, Grammar, Host, Input, Kind,
    Length, Quirk, Role, Rounding, ShiftState, Spec, Unknown,
};

use super::interface::Platform;
use super::shared::errno::{errno, keeping_errno};
pub use super::shared::linux::*;
use super::shared::{fenv, writable};
use super::stream_access::{StreamAccess, WideEnding, WideStreamAccess};

#[derive(Clone, Copy)]
pub struct Libc;

impl Platform for Libc {
    const STANDARD: Option<Self> = Some(Self);

    fn trusts_count<'f>(format: impl Input<'f>) -> bool {
        writable::place(format.rest(), None) == Some(false)
    }
}

pub fn wide_ending() -> WideEnding {
    WideEnding::Counts
}

impl Dialect for Libc {
    #[inline]
    fn has(&self, quirk: Quirk) -> bool {
        matches!(quirk, Quirk::NormalizedHexFloats | Quirk::AsprintfKeepsPointer)
    }

    fn grammar(&self) -> &'static Grammar {
        static MUSL: Grammar = Grammar::new(&[(b"m", Role::Letter(Kind::Errno))]);
        &MUSL
    }

    /// Only the length modifiers that C gives a meaning are valid.
    fn refine(&self, spec: &mut Spec) {
        let Spec { kind, length, letter, .. } = *spec;
        let is_valid = match kind {
            Kind::Percent => *spec == Spec::bare(Kind::Percent, b'%'),
            Kind::Float => matches!(length, Length::Int | Length::Long | Length::LongDouble),
            Kind::Signed
            | Kind::Unsigned
            | Kind::Hexadecimal
            | Kind::Octal
            | Kind::Binary
            | Kind::Count => length != Length::LongDouble,
            Kind::Pointer
            | Kind::String
            | Kind::Char
            | Kind::WideString
            | Kind::WideChar
            | Kind::CountedString
            | Kind::Errno
            | Kind::Unknown => {
                length == Length::Int || (length == Length::Long && matches!(letter, b'c' | b's'))
            }
        };
        if !is_valid {
            spec.kind = Kind::Unknown;
        }
    }

    fn unknown(&self, _: u8) -> Unknown {
        Unknown::Reject
    }
}

impl Host for Libc {
    fn null_string(&self, _: usize) -> &'static [u8] {
        b"(null)"
    }

    fn pointer(&self, spec: &mut Spec, _: usize) -> Option<&'static [u8]> {
        spec.flags -= Flags::PREPEND_PLUS | Flags::PREPEND_SPACE;
        spec.flags |= Flags::ALTERNATE_FORM;
        spec.letter = b'x';
        if spec.precision >= 0 {
            spec.precision = spec.precision.max(usize::BITS as c_int / 4);
        }
        None
    }

    #[inline]
    fn rounding(&self) -> Rounding {
        fenv::rounding()
    }

    fn utf8_limit(&self) -> Option<u32> {
        None
    }

    fn encode(&self, code_point: u32, state: &mut ShiftState, out: &mut Encoded) -> Option<usize> {
        // SAFETY: the two buffers have the sizes of `MB_LEN_MAX` and `mbstate_t`.
        usize::try_from(keeping_errno(|| unsafe { wcrtomb(out, code_point, state) })).ok()
    }

    fn decode(&self, byte: u8, state: &mut ShiftState) -> Decoded {
        decode_in_locale(byte, state)
    }

    fn error_text<'b>(&self, _: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        untranslated_error(false, buffer)
    }
}

/// musl has no names for errors, and comes with no translations.
pub fn untranslated_error(as_name: bool, _: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    if as_name {
        return Some(ErrorText::Number(errno()));
    }
    // SAFETY: musl's messages are static strings.
    unsafe { host_text(libc::strerror(errno())) }.map(ErrorText::Text)
}

unsafe extern "C" {
    fn wcrtomb(bytes: &mut Encoded, code_point: u32, state: &mut ShiftState) -> isize;
    fn __fbufsize(file: *mut FILE) -> usize;
    fn __fwritable(file: *mut FILE) -> c_int;
    fn __fseterr(file: *mut FILE);
}

/// Null, or an open stream.
#[derive(Clone, Copy)]
pub struct File(pub *mut FILE);

impl StreamAccess for File {
    fn stdout() -> Self {
        Self(standard_output())
    }

    fn check(self) -> Result<(), Fault> {
        if self.0.is_null() { Err(Fault::MissingArgument) } else { Ok(()) }
    }

    /// After one `flockfile`, even a program with one thread pays for the lock in every `putc`.
    fn avoids_lock(self) -> bool {
        // SAFETY: the stream is open.
        unsafe { __fwritable(self.0) != 0 }
    }

    /// A thread cannot be cancelled inside musl's stream functions.
    fn with_lock<R>(self, job: impl FnOnce() -> R) -> R {
        // SAFETY: the stream is open.
        unsafe { flockfile(self.0) };
        let result = job();
        // SAFETY: this thread holds the lock.
        unsafe { funlockfile(self.0) };
        result
    }

    fn begin_output(self) -> bool {
        // SAFETY: the stream is open and locked.
        unsafe {
            let is_writable = __fwritable(self.0) != 0;
            if !is_writable {
                __fseterr(self.0);
            }
            is_writable
        }
    }

    fn is_unbuffered(self) -> bool {
        // SAFETY: the stream is open and locked.
        unsafe { __fbufsize(self.0) == 0 }
    }

    fn write(self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is open, and the slice is readable.
        unsafe { libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), self.0) == bytes.len() }
    }
}

impl WideStreamAccess for File {
    /// musl lets narrow and wide text be mixed on one stream.
    fn begin_wide_output(self) -> bool {
        // SAFETY: the stream is open.
        unsafe { fwide(self.0, 1) };
        true
    }

    /// `fputws` would drop the text before a unit that has no encoding.
    fn write_wide(self, terminated: &[u32]) -> bool {
        let text = terminated.split_last().map_or(&[][..], |(_, text)| text);
        // SAFETY: the stream is open and locked.
        text.iter().all(|&unit| unsafe { fputwc_unlocked(unit, self.0) } != WEOF)
    }
}
