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
//!
//! The fast one has more, which only other fast code uses.

mod buffer;
mod channel;
mod packed;
mod sink;
#[cfg(all(test, not(feature = "small")))]
mod tests;

cfg_select! {
    feature = "small" => { mod small; use small as build; }
    _ => { mod fast; use fast as build; }
}

pub use buffer::Buffer;
pub use build::{SHORT_STAGE, Writer};
#[cfg(has_head)]
pub use fast::{Gap, STAGE};
pub use packed::{Lead, Packed};
pub use sink::{ClosureSink, Flow, Foreign, Movable, Outcome, Sink, Veto, Window, veto};
