//! The destinations of the wide functions.

mod array;
mod buffer;
mod call;
#[cfg(not(platform = "posix"))]
mod file;

pub use array::WideArray;
#[allow(unused_imports, reason = "only the UCRT's exports use it")]
pub use buffer::WideBuffer;
