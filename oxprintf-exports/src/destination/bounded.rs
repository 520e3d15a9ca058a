//! A buffer's sink, for the functions that may give up once it is full.

use oxprintf_core::internal::{Flow, Movable, Sink};

pub struct Bounded<S> {
    pub sink: S,
    /// If this is false, the rest of the text is still counted, a `%n` in it still stores, and an
    /// error in it still fails the call.
    pub ends_when_full: bool,
}

impl<S> Bounded<S> {
    #[inline]
    pub fn answer(&self, flow: Flow) -> Flow {
        if flow == Flow::Full && self.ends_when_full { Flow::Failed } else { flow }
    }
}

impl<S: Sink> Sink for Bounded<S> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let flow = self.sink.write(bytes);
        self.answer(flow)
    }

    fn write_movable(&mut self, text: Movable<'_>) -> Flow {
        let flow = self.sink.write_movable(text);
        self.answer(flow)
    }
}
