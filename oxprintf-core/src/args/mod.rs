//! Where values come from: a `va_list` or a checked slice, in order or by position.

mod arg;
mod arguments;
mod fetch;
mod positions;
mod slice;
#[cfg(abi)]
mod va_arguments;

pub use arg::Arg;
pub use arguments::Arguments;
pub use fetch::{fetch, read_stars};
pub use positions::{Index, with_index};
pub use slice::SliceArguments;
#[cfg(abi)]
pub use va_arguments::VaArguments;
