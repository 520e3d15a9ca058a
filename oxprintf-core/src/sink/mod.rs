//! Where text goes. Converters fill a [`Writer`], which hands its text to a [`Sink`] in chunks.

mod buffer;
mod packed;
mod room;
mod stage;
mod window;
mod writer;

pub use buffer::Buffer;
pub use packed::Packed;
pub use room::{Output, PIECE, Room};
pub use stage::{Job, Progress, SHORT_STAGE, Stage};
pub use window::Window;
pub use writer::Writer;

/// The length of the text of a call, which is at most `INT_MAX`, or why it failed.
pub type Outcome = Result<usize, crate::fault::Fault>;

/// A sink's answer to a chunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// It wants the rest.
    Open,
    /// It has no room, so the rest only needs counting.
    Full,
    /// It failed, and so does the call.
    Failed,
}

/// A destination for text.
pub trait Sink {
    /// Takes a chunk, which is never empty.
    fn write(&mut self, bytes: &[u8]) -> Flow;

    /// Takes the last chunk, which for most messages is the only one. It is always called, even
    /// after a failure, and `bytes` may be empty.
    #[inline(always)]
    fn finish(&mut self, bytes: &[u8]) -> Flow {
        if bytes.is_empty() { Flow::Open } else { self.write(bytes) }
    }

    /// Lends the sink out. One that lends a copy instead can itself stay in registers.
    #[inline(always)]
    fn lend(&mut self, borrower: impl FnOnce(&mut Self) -> Outcome) -> Outcome
    where
        Self: Sized,
    {
        borrower(self)
    }
}

/// A sink that calls a closure, which returns whether it succeeded.
pub struct ClosureSink<F>(pub F);

impl<F: FnMut(&[u8]) -> bool> Sink for ClosureSink<F> {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        if (self.0)(bytes) { Flow::Open } else { Flow::Failed }
    }
}
