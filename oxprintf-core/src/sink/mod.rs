//! Where text goes. Converters fill an [`Output`], which hands its text to a [`Sink`] in chunks.

mod buffer;
mod destination;
#[cfg(feature = "alloc")]
pub mod heap;
mod output;
mod packed;

pub use buffer::Buffer;
pub use destination::{ClosureSink, Flow, Outcome, Sink};
pub use output::{Cursor, Output, Room};
pub use packed::Packed;
