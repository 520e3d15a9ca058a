//! What every destination offers.

pub use oxprintf_core::engine::Outcome;
use oxprintf_core::engine::{Fault, Output};

/// A stage for destinations where each chunk is a system call. It is `PIPE_BUF`, the most that a
/// pipe takes atomically; twice as much would not leave room for a double on a 16 KiB stack.
pub const LONG_STAGE: usize = 4096;

/// Writes the text of one call.
pub trait Job: FnOnce(&mut Output<'_>) -> Result<(), Fault> {}

impl<F: FnOnce(&mut Output<'_>) -> Result<(), Fault>> Job for F {}

/// A place for the text of one call. Whoever makes one vouches for the pointers in it.
pub trait Destination {
    /// Takes what `job` writes, and returns its length.
    fn receive(self, job: impl Job) -> Outcome;
}
