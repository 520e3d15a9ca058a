//! The writer of the fast build, its window, and the head of a text.

#[cfg(has_head)]
mod head;
mod window;
mod writer;

pub use writer::{SHORT_STAGE, Writer};
#[cfg(has_head)]
pub use {head::Gap, writer::STAGE};
