//! The writer of the fast build, its window, and the head of a text.
//!
//! It stores whole registers and keeps only a part of each, so it leaves filler after the text. That must
//! not happen in a caller's buffer. There the window is a stage, an array on the stack, and the text is
//! copied out at the end. That copy is a short call's largest cost, since it waits for the stores. AVX-512's
//! masked stores could fill the buffer in place, but would need a second copy of every quick converter. For
//! the last copy alone, they gain nothing on real formats.

#[cfg(has_head)]
mod head;
mod window;
mod writer;

pub use writer::{SHORT_STAGE, Writer};
#[cfg(has_head)]
pub use {head::Gap, writer::STAGE};
