//! Formats of `wchar_t`, as `swprintf` takes. Nothing outside this folder knows of them.
//!
//! They run the same loop and converters as narrow ones, because numbers and padding are ASCII.
//! So the writer holds one byte for each character, and the sink widens each byte to a unit. Text
//! that is not ASCII goes around the writer, straight to the sink.
//!
//! A locale's radix, separator or digits need not be ASCII. For a wide format, the host gives each
//! of those as one placeholder byte of 0x80 or above, and its sink puts the real character there.

mod convert;
mod decode;
mod format;
mod print;
mod sink;

pub use format::WideFormat;
pub use print::write_wide_format;
pub use sink::WideSink;
