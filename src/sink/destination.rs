//! What every destination offers.

pub use oxprintf_core::engine::Outcome;
use oxprintf_core::engine::{Fault, Output};

/// Writes the text of one call.
pub trait Job: FnOnce(&mut Output<'_>) -> Result<(), Fault> {}

impl<F: FnOnce(&mut Output<'_>) -> Result<(), Fault>> Job for F {}

/// A place for the text of one call. Whoever makes one vouches for the pointers in it.
pub trait Destination {
    /// Whether its calls are so short that a copy of the loop, inlined, is worth its size.
    const HAS_OWN_LOOP: bool = false;

    /// Takes what `job` writes, and returns its length.
    fn receive(self, job: impl Job) -> Outcome;
}
