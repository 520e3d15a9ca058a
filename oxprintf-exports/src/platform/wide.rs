//! What the wide functions need from a platform.

use oxprintf_core::internal::WideUnit;

/// How `swprintf` ends when the text and its terminator do not fit. The result is always -1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WideEnding {
    /// It stops, terminates the text, and sets `EOVERFLOW`.
    Overflows,
    /// It leaves the last unit alone, and goes through the rest of the format.
    Unterminated,
    /// It stops, terminates the text, and sets `E2BIG` unless only the terminator lacked room.
    TooBig,
    /// It terminates the text, and goes through the rest of the format.
    #[allow(dead_code, reason = "only musl ends so")]
    Counts,
}

/// What the wide stream sink needs from a locked `FILE`.
pub trait WideStreamAccess: Sized {
    /// Does what wprintf does to a stream before any output. False is a failure.
    fn begin_wide_output(self) -> bool;

    /// Writes all of `terminated` but its last unit. False is a failure, with errno set.
    fn write_wide(self, terminated: &[WideUnit]) -> bool;

    /// Writes `WEOF`, and tells whether the call goes on. It is asked only under
    /// `Quirk::WeofFails`.
    fn drops_weof(self) -> bool {
        false
    }
}

/// [`WideStreamAccess::write_wide`] by `fputws`, which cannot write a null character.
pub fn write_strings(
    terminated: &[WideUnit],
    put_string: impl Fn(&[WideUnit]) -> bool,
    put_null: impl Fn() -> bool,
) -> bool {
    let mut strings = terminated.split_inclusive(|&unit| unit == 0).enumerate();
    strings.all(|(index, string)| (index == 0 || put_null()) && put_string(string))
}
