//! What the exports and the destinations ask of a C library, beyond what the engine asks.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use oxprintf_core::internal::{Host, Input, WideUnit};

/// Each platform's `Libc` implements this.
pub trait Platform: Host {
    /// What a function gives when it fails because its buffer is too small.
    const FULL_BUFFER: c_int = -1;
    /// Whether there are environment variables.
    const HAS_ENVIRONMENT: bool = true;
    /// Whether a long log message may use the heap. In firmware an interrupt may be logging.
    const LOG_MAY_ALLOCATE: bool = true;
    /// Whether the standard names print as a C library does. If not, they only ignore `OX_SHORTEST`.
    const IS_IMITATED: bool = true;
    /// What the face of the standard names holds.
    const STANDARD: Option<Self>;

    /// The same library, for a call with a wide format.
    #[inline]
    fn for_wide_format(self) -> Self {
        self
    }

    /// The unit for a byte of a wide format's text. One that is not ASCII is a placeholder that
    /// this library gave for a character of its locale.
    #[inline]
    fn unit_for(byte: u8) -> WideUnit {
        byte.into()
    }

    /// Called once, when the library is loaded on Linux.
    fn on_load() {}

    /// Gives `job` the memory in which a text of about `length` bytes gathers. It may be empty.
    #[inline]
    fn with_room<R>(self, _: Unbuffered, length: usize, job: impl FnOnce(&mut Room) -> R) -> R {
        with_atomic_room(length, job)
    }

    /// Makes the library's own check of a `%n` in `format`, which may end the program.
    #[inline]
    fn check_count<'f>(self, _format: impl Input<'f>) {}

    /// Whether the default policy lets a `%n` of `format` store.
    #[inline]
    fn trusts_count<'f>(_format: impl Input<'f>) -> bool {
        false
    }
}

/// The most bytes that a pipe takes without mixing them with another writer's. Twice as much would
/// not leave room for a double on a 16 KiB stack.
pub const ATOMIC_WRITE: usize = 4096;

/// A place where each write is a system call.
#[derive(Clone, Copy)]
pub enum Unbuffered {
    Stream,
    Descriptor,
}

/// Memory in which a long text gathers, so that it takes few writes.
pub type Room = [MaybeUninit<u8>];

/// Gives `job` room for `length` bytes, or for [`ATOMIC_WRITE`] of them.
#[inline]
pub fn with_atomic_room<R>(length: usize, job: impl FnOnce(&mut Room) -> R) -> R {
    if length <= 1024 { on_stack::<1024, R>(job) } else { on_stack::<ATOMIC_WRITE, R>(job) }
}

#[inline(never)]
pub fn on_stack<const SIZE: usize, R>(job: impl FnOnce(&mut Room) -> R) -> R {
    job(&mut [MaybeUninit::uninit(); SIZE])
}
