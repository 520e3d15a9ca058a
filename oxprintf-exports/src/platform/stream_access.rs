//! What every platform's streams offer.

use oxprintf_core::internal::{Fault, Window};

/// The most bytes that a pipe takes without mixing them with another writer's. A text of this
/// length goes out in one write. Twice as much would not leave room for a double on a 16 KiB stack.
pub const ATOMIC_WRITE: usize = 4096;

/// What the stream sink needs from a `FILE`.
pub trait StreamAccess: Copy {
    fn stdout() -> Self;

    /// False for a null pointer.
    fn exists(self) -> bool;

    /// Whether a call can use it at all.
    #[inline]
    fn check(self) -> Result<(), Fault> {
        if self.exists() { Ok(()) } else { Err(Fault::MissingArgument) }
    }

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
}

/// The buffer of a stream that is ready for output, and locked or private. The defaults are for a C
/// library that keeps its buffers to itself.
pub trait BufferAccess: Copy {
    /// Whether the methods below may be used under the lock.
    fn allows_access(self) -> bool {
        false
    }

    /// Lends the free part, if its bytes mean nothing and text needs only to be put there.
    fn lend(self) -> Option<Window> {
        None
    }

    /// Ends a loan, and keeps `text`, if that is in place. Otherwise it does nothing.
    fn keep(self, _text: &[u8]) -> bool {
        false
    }

    /// Ends a loan, and keeps nothing.
    fn take_back(self) {}

    /// Puts `bytes` after the text in the buffer, if that is all that writing them takes.
    fn append(self, _bytes: &[u8]) -> bool {
        false
    }
}
