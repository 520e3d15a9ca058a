//! What every destination offers.

pub use oxprintf_core::engine::Outcome;
use oxprintf_core::engine::{Fault, Flow, Output, Sink};

/// Writes the text of one call.
pub trait Job: FnOnce(&mut Output<'_>) -> Result<(), Fault> {}

impl<F: FnOnce(&mut Output<'_>) -> Result<(), Fault>> Job for F {}

/// A place for the text of one call, which is made of `U`. Whoever makes one vouches for the
/// pointers in it.
pub trait Destination<U = core::ffi::c_char> {
    /// Whether its calls are so short that a copy of the loop, inlined, is worth its size.
    const HAS_OWN_LOOP: bool = false;

    /// Takes what `job` writes, and returns its length.
    fn receive(self, job: impl Job) -> Outcome;
}

/// A buffer's sink, for the functions that give up once it is full.
pub struct Limited<S> {
    pub sink: S,
    /// Otherwise the rest of the text is counted, and its `%n` and its faults take effect.
    pub ends_when_full: bool,
}

impl<S> Limited<S> {
    #[inline]
    fn answer(&self, flow: Flow) -> Flow {
        if flow == Flow::Full && self.ends_when_full { Flow::Failed } else { flow }
    }
}

impl<S: Sink> Sink for Limited<S> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let flow = self.sink.write(bytes);
        self.answer(flow)
    }

    #[cfg(wide)]
    fn write_wide(&mut self, units: &oxprintf_core::engine::Units) -> Flow {
        let flow = self.sink.write_wide(units);
        self.answer(flow)
    }
}
