//! Writes glibc's bytes. A `to_` function takes a whole call of C. A `_write` function makes a handler
//! for [`format`](crate::format), which takes one piece at a time.
//!
//! They write as the portable face does: `.` as the radix, no grouping, ties to even, and wide
//! text as UTF-8. `%n` writes and stores nothing. Each returns the length of C's text.
//!
//! On Windows, they read Microsoft's sizes: `%I64d`, `%I32d`, `%Iu`, `%ws`, `%hS` and `%Z`.

#[cfg(abi)]
mod display;
pub(super) mod utf8;
#[cfg(abi)]
mod whole;
mod write;

use core::ffi::c_int;
use core::fmt;

#[cfg(abi)]
pub use display::{VaListDisplay, display};
use utf8::Decoder;
#[cfg(abi)]
pub use whole::*;
use write::convert;

use super::argument::Argument;
use crate::writer::{Buffer, ClosureSink, Sink};

/// Writes to a [`fmt::Write`], such as a `String`.
///
/// Bytes that are not UTF-8 become U+FFFD, so that no line is lost. A character that arrives in
/// pieces is joined; one that is still unfinished is replaced when the handler is dropped.
///
/// ```
/// use oxprintf_core::{output, typed};
///
/// let mut text = String::new();
/// let args = [0xc3.into(), 0xa9.into(), 0xff.into()];
/// assert_eq!(typed::format("%c%c %c", &args, output::fmt_write(&mut text)), Ok(4));
/// assert_eq!(text, "é \u{fffd}");
/// ```
pub fn fmt_write(w: &mut impl fmt::Write) -> impl FnMut(Argument<'_>) -> c_int + '_ {
    to_sink(Decoder::new(|text: &str| w.write_str(text).is_ok()), true)
}

/// Writes to a `ufmt_write::uWrite`, as [`fmt_write`] does. It needs the feature `ufmt`.
#[cfg(feature = "ufmt")]
pub fn ufmt_write(w: &mut impl ufmt_write::uWrite) -> impl FnMut(Argument<'_>) -> c_int + '_ {
    to_sink(Decoder::new(|text: &str| w.write_str(text).is_ok()), true)
}

/// Writes to a [`std::io::Write`]. Every byte arrives unchanged.
#[cfg(feature = "std")]
pub fn io_write(w: &mut impl std::io::Write) -> impl FnMut(Argument<'_>) -> c_int + '_ {
    bytes_write(|bytes| w.write_all(bytes).is_ok())
}

/// Hands chunks of bytes to `write`, which returns whether it succeeded.
pub fn bytes_write(write: impl FnMut(&[u8]) -> bool) -> impl FnMut(Argument<'_>) -> c_int {
    to_sink(ClosureSink(write), false)
}

/// Fills `buffer` from its start, and adds no terminator. What does not fit is counted and
/// dropped, as by `snprintf`.
///
/// ```
/// use oxprintf_core::{output, typed};
///
/// let mut buffer = [0; 4];
/// assert_eq!(typed::format("%.3f", &[2.5.into()], output::slice_write(&mut buffer)), Ok(5));
/// assert_eq!(&buffer, b"2.50");
/// ```
pub fn slice_write(buffer: &mut [u8]) -> impl FnMut(Argument<'_>) -> c_int + '_ {
    to_sink(Buffer::new(buffer), false)
}

fn to_sink(mut sink: impl Sink, is_for_text: bool) -> impl FnMut(Argument<'_>) -> c_int {
    move |argument| convert(&mut sink, argument, is_for_text).map_or(-1, |length| length as c_int)
}
