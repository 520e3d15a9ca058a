//! Safe formatting: a run-time format, and a slice of typed arguments that is checked against it.
//!
//! ```
//! use oxprintf_core::typed::{self, ErrorKind, args};
//!
//! let mut buffer = [0; 32];
//! let length = typed::to_slice(&mut buffer, "%-5s|%6.2f", args!["pi", 3.14159])?;
//! assert_eq!(&buffer[..length], b"pi   |  3.14");
//!
//! let error = typed::to_slice(&mut buffer, "%d and %s", args![1, 2]).unwrap_err();
//! assert_eq!((error.kind(), error.offset(), error.argument()), (ErrorKind::WrongType, 7, Some(1)));
//! # Ok::<(), typed::Error>(())
//! ```
//!
//! - A format is bytes, in any encoding, or a `Format` that was parsed earlier.
//! - [`ToArg`] lists the types of arguments. A `bool` is 0 or 1, and `%ls` takes any string that is UTF-8.
//!   A `Display` in `format_args!` runs once.
//! - An integer is printed as it was given, with or without a length modifier. Only `h` and `hh`
//!   narrow it. A negative one under an unsigned conversion wraps at the size of its own type, or at
//!   that of a larger modifier.
//! - Widths and precisions count bytes, unless [`Options::count_chars`] is set. In a string, a
//!   precision never splits a character.
//! - The precision [`SHORTEST`] gives the fewest digits of a float that read back.
//! - As in C, arguments that are left over are ignored.
//! - `%n` and unknown conversions are errors. So is `%m`, unless [`Options`] offers a number.

#![forbid(unsafe_code)]

mod arg_type;
mod check;
mod counting;
mod error;
mod handled;
mod options;
#[cfg(feature = "alloc")]
mod owned;
#[cfg(feature = "alloc")]
mod parsed;
#[cfg(feature = "alloc")]
mod replay;
mod rust_text;
mod rust_value;
mod strict;
mod to_arg;

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

pub use arg_type::ArgType;
pub use check::check;
pub use error::Error;
pub use handled::format;
pub use options::Options;
#[cfg(feature = "alloc")]
pub use owned::{OwnedArg, to_args};
#[cfg(feature = "alloc")]
pub use parsed::Format;
pub use strict::AsFormat;
pub use to_arg::ToArg;

#[doc(inline)]
pub use crate::__typed_args as args;
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use crate::__typed_sprintf as sprintf;
pub use crate::args::Arg;
pub use crate::fault::Fault as ErrorKind;
pub use crate::parse::{SHORTEST, SHORTEST_FLOAT};

/// Fills `buffer` as far as it goes, with no terminator, and returns the length of the whole text.
#[inline]
pub fn to_slice(
    buffer: &mut [u8],
    format: impl AsFormat,
    args: &[Arg<'_>],
) -> Result<usize, Error> {
    Options::new().to_slice(buffer, format, args)
}

/// The text as bytes.
#[cfg(feature = "alloc")]
pub fn to_vec(format: impl AsFormat, args: &[Arg<'_>]) -> Result<Vec<u8>, Error> {
    Options::new().to_vec(format, args)
}

/// The text as a string, with U+FFFD for bytes that are not UTF-8.
///
/// ```
/// let text = oxprintf_core::typed::to_string("%2$s: %1$#x", &[255.into(), "mask".into()]);
/// assert_eq!(text.unwrap(), "mask: 0xff");
/// ```
#[cfg(feature = "alloc")]
pub fn to_string(format: impl AsFormat, args: &[Arg<'_>]) -> Result<String, Error> {
    Options::new().to_string(format, args)
}

/// [`to_string`](crate::typed::to_string), with plain values as its arguments.
///
/// ```
/// let name = String::from("disk");
/// assert_eq!(oxprintf_core::typed::sprintf!("%s: %d%%", name, 99).unwrap(), "disk: 99%");
/// ```
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __typed_sprintf {
    ($format:expr $(, $value:expr)* $(,)?) => {
        $crate::typed::to_string($format, $crate::typed::args![$($value),*])
    };
}

/// Writes the text, with U+FFFD for bytes that are not UTF-8, and returns its length without those
/// replacements.
pub fn to_fmt(
    writer: &mut (impl fmt::Write + ?Sized),
    format: impl AsFormat,
    args: &[Arg<'_>],
) -> Result<usize, Error> {
    Options::new().to_fmt(writer, format, args)
}

/// Writes the bytes, and returns their number. The error is the writer's own, or one of the kind
/// `InvalidInput` that holds an [`Error`].
#[cfg(feature = "std")]
pub fn to_io(
    writer: &mut (impl std::io::Write + ?Sized),
    format: impl AsFormat,
    args: &[Arg<'_>],
) -> std::io::Result<usize> {
    Options::new().to_io(writer, format, args)
}
