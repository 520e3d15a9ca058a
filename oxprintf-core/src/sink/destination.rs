//! What a destination for text must do.

use crate::fault::Fault;

/// The length of the text of a call, which is at most `INT_MAX`, or why it failed.
pub type Outcome = Result<usize, Fault>;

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

    /// Takes a chunk of a wide format's text. Only a sink for such text gets one.
    #[cfg(not(feature = "no-wide"))]
    fn write_wide(&mut self, _: &crate::unit::Units) -> Flow {
        Flow::Failed
    }

    /// Takes the character `WEOF`, for a host that mistakes storing it for a failure.
    #[cfg(not(feature = "no-wide"))]
    fn write_weof(&mut self) -> Flow {
        self.write_wide(&[[0xff; _]]);
        Flow::Failed
    }

    /// The memory that takes the text, if storing it there is all that this sink does.
    #[inline]
    fn as_buffer(&mut self) -> Option<&mut dyn Memory>
    where
        Self: Sized,
    {
        None
    }

    /// Ends the text, even after a failure. `bytes` is the whole of a short message, or empty.
    #[inline]
    fn finish(&mut self, bytes: &[u8]) -> Flow
    where
        Self: Sized,
    {
        if bytes.is_empty() { Flow::Open } else { self.write(bytes) }
    }
}

/// A sink that calls a closure, which returns whether it succeeded.
pub struct ClosureSink<F>(pub F);

impl<F: FnMut(&[u8]) -> bool> Sink for ClosureSink<F> {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        if (self.0)(bytes) { Flow::Open } else { Flow::Failed }
    }
}

/// Memory that a `small` build fills in place.
///
/// # Safety
/// What [`free`](Self::free) gives is writable, as far as it will be written.
pub unsafe trait Memory {
    /// The start and the size of what is free.
    fn free(&self) -> (*mut u8, usize);
    /// Keeps the next `length` bytes, or those of them that fit.
    fn keep(&mut self, length: usize);
}
