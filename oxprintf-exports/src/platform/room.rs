//! Memory in which a long text gathers, so that it takes few writes.

use core::mem::MaybeUninit;

/// The most bytes that a pipe takes without mixing them with another writer's. Twice as much would
/// not leave room for a double on a 16 KiB stack.
pub const ATOMIC_WRITE: usize = 4096;

/// A place where each write is a system call.
#[derive(Clone, Copy)]
pub enum Unbuffered {
    Stream,
    Descriptor,
}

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
