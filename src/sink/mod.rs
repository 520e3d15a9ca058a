//! The destinations of the C functions.

mod allocated;
mod buffer;
mod callback;
#[cfg(not(host = "bare"))]
mod descriptor;
mod growing;
mod hook;
mod log;
mod stream;

pub use allocated::Allocated;
pub use buffer::CharArray;
pub use callback::Callback;
#[cfg(not(host = "bare"))]
pub use descriptor::Descriptor;
pub use hook::Hook;
pub use log::{HANDLER as LOG_HANDLER, Log};
pub use stream::Stream;

pub use oxprintf_core::engine::{Job, Outcome};

/// A stage for destinations where each chunk is a system call. It is `PIPE_BUF`, the most that a
/// pipe takes atomically; twice as much would not leave room for a double on a 16 KiB stack.
const LONG_STAGE: usize = 4096;

/// A place for the text of one call. Whoever makes one vouches for the pointers in it.
pub trait Destination {
    /// Takes what `job` writes, and returns its length.
    fn receive(self, job: impl Job) -> Outcome;
}
