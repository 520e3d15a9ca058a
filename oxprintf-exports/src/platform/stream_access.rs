//! What every platform's streams offer.

use oxprintf_core::internal::Fault;

/// What the stream sink needs from a `FILE`.
pub trait StreamAccess: Copy {
    fn stdout() -> Self;

    /// Fails for a null pointer, and for any other stream that no call can use.
    fn check(self) -> Result<(), Fault>;

    /// Whether the stream exists, is ready for output, is buffered, and needs no lock.
    fn is_private(self) -> bool {
        false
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
