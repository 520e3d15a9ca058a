//! The loop over a format, and the way from there to each converter.
//!
//! A call starts in `print`, and `walk` has the loop. For each conversion, the loop asks the build's own
//! file, which calls `Walk::convert` in `visit`. That reads the value and gives it to the visitor, and
//! the usual visitor has the build's `write_value` choose a converter. The commonest destinations
//! start in `head` instead, which leaves the loop only what is rare.

#![forbid(unsafe_code)]

mod print;
mod visit;
mod walk;

cfg_select! {
    feature = "small" => { mod small; use small as build; }
    _ => { mod fast; use fast as build; }
}
cfg_select! {
    has_head => { mod head; pub use head::*; }
    _ => { mod headless; pub use headless::*; }
}

pub use build::write_value;
pub use print::*;
#[allow(unused_imports, reason = "only a format that was parsed earlier needs the second")]
pub use visit::{Visitor, Walk};
pub use walk::walk;
