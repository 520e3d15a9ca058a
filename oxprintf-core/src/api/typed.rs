//! Safe formatting: a run-time format, and a slice of typed arguments that is checked against it.
//!
//! ```
//! use oxprintf_core::typed::{self, ErrorKind};
//!
//! let mut buffer = [0; 32];
//! let length = typed::to_slice(&mut buffer, "%-5s|%6.2f", &["pi".into(), 3.14159.into()])?;
//! assert_eq!(&buffer[..length], b"pi   |  3.14");
//!
//! let error = typed::to_slice(&mut buffer, "%d and %s", &[1.into(), 2.into()]).unwrap_err();
//! assert_eq!((error.kind(), error.offset()), (ErrorKind::WrongType, 7));
//! # Ok::<(), typed::Error>(())
//! ```
//!
//! Formats are bytes, in any encoding. As in C, arguments that are left over are ignored. `%n` and
//! unknown conversions are errors.

#![forbid(unsafe_code)]

use core::ffi::c_int;
use core::fmt;

pub use crate::args::slice::Arg;
pub use crate::fault::Fault as ErrorKind;

use super::argument::Argument;
use super::handler::Handing;
use super::os_error::OsError;
use crate::args::slice::SliceArguments;
use crate::config::FAST;
use crate::dialect::{Dialect, Unknown};
use crate::fault::Fault;
use crate::host::{ErrorBuffer, ErrorText, Host};
use crate::input::Input;
use crate::print::{self, Watch};
use crate::sink::{Buffer, Output, Sink};
use crate::walk::walk;

/// Why formatting failed, and where. The text before that place has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    offset: usize,
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The index of the byte in the format where the piece at fault starts: for a conversion, its
    /// `%`.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            ErrorKind::InvalidFormat => "the conversion is not valid",
            ErrorKind::Overflow => "a width, a precision or the length passes INT_MAX",
            ErrorKind::Unencodable => "a wide character has no encoding",
            ErrorKind::Unsupported => "the conversion is not in this build",
            ErrorKind::CountRefused => "%n is not allowed",
            ErrorKind::MissingArgument => "an argument is missing",
            ErrorKind::WrongType => "the argument has the wrong type",
            ErrorKind::OutOfRange => "the argument does not fit the conversion's type",
            ErrorKind::Output => "writing failed",
        };
        write!(formatter, "{what}, at byte {} of the format", self.offset)
    }
}

impl core::error::Error for Error {}

/// glibc's grammar, but a mistake is reported instead of echoed.
#[derive(Clone, Copy)]
struct Strict;

impl Dialect for Strict {
    fn unknown(&self) -> Unknown {
        Unknown::Reject
    }
}

impl Host for Strict {
    /// No sink of these functions changes errno unless it fails, so it is read late.
    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        OsError::last().text(as_name, buffer)
    }
}

/// [`crate::format`] with checked arguments. It returns the sum of the handler's results.
pub fn format(
    format: impl AsRef<[u8]>,
    args: &[Arg<'_>],
    mut handler: impl FnMut(Argument<'_>) -> c_int,
) -> Result<usize, Error> {
    let (format, mut visitor) = (format.as_ref(), Handing::new(&mut handler, OsError::last()));
    match walk::<false>(Strict, format, SliceArguments::new(args), &mut visitor) {
        Ok(()) => Ok(visitor.written as usize),
        Err(kind) => Err(Error { kind, offset: visitor.place - format.address() }),
    }
}

/// Fills `buffer` as far as it goes, with no terminator, and returns the length of the whole text.
pub fn to_slice(
    buffer: &mut [u8],
    format: impl AsRef<[u8]>,
    args: &[Arg<'_>],
) -> Result<usize, Error> {
    to_sink(Buffer::new(buffer), format.as_ref(), args)
}

/// The text as bytes.
#[cfg(feature = "std")]
pub fn to_vec(format: impl AsRef<[u8]>, args: &[Arg<'_>]) -> Result<std::vec::Vec<u8>, Error> {
    let mut text = std::vec::Vec::new();
    let append = |bytes: &[u8]| text.try_reserve(bytes.len()).map(|()| text.extend(bytes)).is_ok();
    to_sink(crate::sink::ClosureSink(append), format.as_ref(), args)?;
    Ok(text)
}

/// The text as a string, with U+FFFD for bytes that are not UTF-8.
///
/// ```
/// let text = oxprintf_core::typed::to_string("%2$s: %1$#x", &[255.into(), "mask".into()]);
/// assert_eq!(text.unwrap(), "mask: 0xff");
/// ```
#[cfg(feature = "std")]
pub fn to_string(format: impl AsRef<[u8]>, args: &[Arg<'_>]) -> Result<std::string::String, Error> {
    Ok(std::string::String::from_utf8_lossy(&to_vec(format, args)?).into_owned())
}

#[inline]
fn to_sink(mut sink: impl Sink, format: &[u8], args: &[Arg<'_>]) -> Result<usize, Error> {
    let mut place = 0;
    let outcome = Output::run(&mut sink, |out| print(out, format, args, &mut place));
    outcome.map_err(|kind| Error { kind, offset: place - format.address() })
}

fn print(
    out: &mut Output<'_>,
    format: &[u8],
    args: &[Arg<'_>],
    place: &mut usize,
) -> Result<(), Fault> {
    print::print::<FAST>(out, Strict, format, SliceArguments::new(args), Place(place))
}

/// Keeps the address of the piece at which a call fails.
struct Place<'p>(&'p mut usize);

impl Watch for Place<'_> {
    #[inline]
    fn reach(&mut self, out: &Output<'_>, address: usize) -> Result<(), Fault> {
        out.check().map(|()| *self.0 = address)
    }
}
