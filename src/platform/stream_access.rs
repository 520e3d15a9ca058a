//! What every platform's streams offer.

use oxprintf_core::internal::Fault;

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

    /// Whether the stream is ready for output, buffered, and needs no lock.
    fn is_private(self) -> bool {
        false
    }

    /// Takes the stream's lock, which is recursive.
    fn lock(self);
    fn unlock(self);

    /// Runs `job`, under the lock if that `is_needed`.
    #[inline]
    fn with_lock_if<R>(self, is_needed: bool, job: impl FnOnce() -> R) -> R {
        if is_needed {
            self.lock();
        }
        let result = job();
        if is_needed {
            self.unlock();
        }
        result
    }

    /// Does what printf does to a stream before any output. False is a failure.
    fn begin_output(self) -> bool {
        true
    }

    /// Whether each write is a system call.
    fn is_unbuffered(self) -> bool {
        false
    }

    /// Copies `bytes` straight into the stream's buffer, if that is all that writing them takes.
    fn append(self, _bytes: &[u8]) -> bool {
        false
    }

    /// Writes `bytes` under the lock. False is a failure, with errno set. A thread that is
    /// cancelled in here gives the lock up.
    fn write(self, bytes: &[u8]) -> bool;
}
