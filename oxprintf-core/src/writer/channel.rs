//! A writer's link to its sink: what has been sent, and whether more is wanted.

#![forbid(unsafe_code)]

use super::sink::{Flow, LONGEST_TEXT, Sink, Window};
use crate::fault::Fault;

/// Every call makes one. `sent` and `flow` are two words side by side, so one store clears both.
#[repr(C)]
pub struct Channel<'a> {
    /// Without one, text that leaves the window is only counted.
    sink: Option<&'a mut dyn Sink>,
    /// The length of the text that has left the window, whether the sink took it or not.
    pub sent: usize,
    pub flow: Flow,
}

impl<'a> Channel<'a> {
    #[inline]
    pub fn new(sink: Option<&'a mut dyn Sink>) -> Self {
        Self { sink, sent: 0, flow: Flow::Open }
    }

    #[inline]
    pub fn has_sink(&self) -> bool {
        self.sink.is_some()
    }

    /// Gives `text`, which is not empty, to the sink.
    #[inline]
    pub fn send(&mut self, text: &[u8]) {
        self.send_by(text.len(), |sink| sink.write(text));
    }

    /// The sink's own memory, if it lends any and still wants text.
    #[inline]
    #[allow(dead_code, reason = "only the fast writer borrows")]
    pub fn borrow(&mut self) -> Option<Window> {
        self.sink.as_mut().filter(|_| self.flow == Flow::Open)?.lend()
    }

    /// Counts `length` more, and has `write` deliver it unless the sink wants no more.
    #[inline]
    pub fn send_by(&mut self, length: usize, write: impl FnOnce(&mut dyn Sink) -> Flow) {
        if self.flow == Flow::Open {
            // The call has failed once it passes INT_MAX, so a stream need not get gigabytes more.
            let sink = self.sink.as_mut().filter(|_| self.sent <= LONGEST_TEXT);
            self.flow = sink.map_or(Flow::Full, |sink| write(*sink));
        }
        self.skip(length);
    }

    /// Ends the text, as [`Sink::finish`] says.
    #[inline]
    pub fn finish(&mut self, text: &[u8]) -> Result<(), Fault> {
        let flow = self.sink.as_mut().map(|sink| sink.finish(text));
        if flow == Some(Flow::Failed) { Err(Fault::Output) } else { Ok(()) }
    }

    /// Counts `length` more, which the sink does not get.
    #[inline]
    pub fn skip(&mut self, length: usize) {
        self.sent = self.sent.saturating_add(length);
    }

    /// Whether a call whose text has this `length` has failed, in its sink or by that length.
    #[inline]
    pub fn check(&self, length: usize) -> Result<(), Fault> {
        match self.flow {
            Flow::Failed => Err(Fault::Output),
            _ if length > LONGEST_TEXT => Err(Fault::Overflow),
            _ => Ok(()),
        }
    }
}
