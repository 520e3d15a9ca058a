//! Values, and where they come from: a checked slice or a `va_list`, in order or by position.
//!
//! Among the values are C's types that Rust lacks, and safe views of the memory that pointer
//! arguments refer to. `abi` reads a `va_list`.

mod arg;
mod arguments;
mod fetch;
mod float;
mod positions;
mod slice;
mod text;
mod value;
mod wide_str;

pub use arg::Arg;
pub use arguments::{Arguments, Character};
#[cfg(has_head)]
pub use fetch::settle_shortest;
pub use fetch::{fetch, read_stars};
pub use float::{Class, DoubleSignificand, Float, LongDouble, Significand};
pub use positions::{Index, with_index};
pub use slice::SliceArguments;
pub use text::Text;
pub use value::{CountTarget, RustValue, Value};
pub use wide_str::*;
