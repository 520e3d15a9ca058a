//! Where text goes. Converters give it to a [`Writer`], which stores it in a [`Window`]. A full
//! window goes to a [`Sink`].
//!
//! Each build has its own `Writer`, with the same methods:
//!
//! | methods | job |
//! | --- | --- |
//! | `run`, `run_staged`, `run_into`, `capture` | make a writer for one call |
//! | `put`, `packed`, `lead`, `store`, `write`, `write_movable`, `fill`, `repeat` | write; they never fail |
//! | `written`, `check`, `is_trial` | tell the length so far, and whether the call has failed or may be repeated |
//! | `flush`, `bypass` | give the sink the text so far |
//! | `reserve`, `outlined`, `with_copy` | only make the code quicker |

mod buffer;
#[cfg_attr(feature = "small", path = "small.rs")]
#[cfg_attr(not(feature = "small"), path = "fast.rs")]
mod build;
mod channel;
mod movable;
mod packed;
mod sink;
#[cfg(all(test, not(feature = "small")))]
mod tests;

pub use buffer::Buffer;
pub use build::{SHORT_STAGE, Writer};
pub use movable::Movable;
pub use packed::{Lead, Packed};
pub use sink::{ClosureSink, Flow, Foreign, Outcome, Sink, Veto, Window};
