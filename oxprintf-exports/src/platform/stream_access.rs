//! What every platform's streams offer, for narrow and for wide text.

use oxprintf_core::internal::{Fault, WideUnit};

/// The threads that can use a stream.
#[allow(dead_code, reason = "only glibc tells")]
pub enum Users {
    /// The stream is private, and needs no lock.
    ThisThread,
    AnyThread,
}

/// What the stream sink needs from a `FILE`.
pub trait StreamAccess: Copy {
    fn stdout() -> Self;

    /// Fails for a null pointer, and for any other stream that no call can use.
    fn check(self) -> Result<(), Fault>;

    /// Who can use the stream, if it is known to exist, to be ready for output, and to be buffered.
    fn buffered_for(self) -> Option<Users> {
        None
    }

    /// Whether a private stream writes to a descriptor, and so calls no function of the program.
    fn has_descriptor(self) -> bool {
        false
    }

    /// Whether a text should go in one [`write`](Self::write) if it can, with no lock around it. That
    /// function then takes the lock itself, and the stream is ready for output.
    fn avoids_lock(self) -> bool {
        false
    }

    /// Runs `job` under the stream's lock, which is recursive. A thread that is cancelled in there
    /// gives the lock up.
    fn with_lock<R>(self, job: impl FnOnce() -> R) -> R;

    /// Does what printf does to a stream before any output. False is a failure.
    fn begin_output(self) -> bool {
        true
    }

    /// Whether each write is a system call.
    fn is_unbuffered(self) -> bool {
        false
    }

    /// Writes `bytes`, if the stream is locked, is private or avoids its lock. False is a failure, with
    /// errno set.
    fn write(self, bytes: &[u8]) -> bool;

    /// Copies `bytes` into the buffer of a locked or private stream, if that is all that writing
    /// them takes.
    fn append(self, _bytes: &[u8]) -> bool {
        false
    }
}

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
