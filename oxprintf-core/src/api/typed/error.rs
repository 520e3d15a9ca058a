//! What went wrong, and where.

use core::fmt;

use super::arg_type::ArgType;
use crate::args::{Arg, Arguments, SliceArguments};
use crate::fault::Fault as ErrorKind;
use crate::host::Portable;
use crate::parse::{ArgumentType, directives};

/// Why formatting failed, and where. The text before that place has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    offset: usize,
    culprit: Option<Culprit>,
}

/// The argument at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Culprit {
    pub index: usize,
    pub expected: Option<ArgType>,
    pub given: Option<ArgType>,
}

impl Error {
    #[cold]
    pub(super) fn new(kind: ErrorKind, format: &[u8], offset: usize, args: &[Arg<'_>]) -> Self {
        use ErrorKind::{MissingArgument, OutOfRange, Unencodable, WrongType};
        let has_argument = matches!(kind, MissingArgument | OutOfRange | Unencodable | WrongType);
        Self::at(kind, offset)
            .blaming(has_argument.then(|| culprit(format, offset, args)).flatten())
    }

    pub(super) fn at(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset, culprit: None }
    }

    pub(super) fn blaming(self, culprit: Option<Culprit>) -> Self {
        Self { culprit, ..self }
    }

    /// Puts the reason that a sink had in the place of its plain failure.
    pub(super) fn caused_by(self, kind: ErrorKind) -> Self {
        if self.kind == ErrorKind::Output { Self { kind, ..self } } else { self }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The index of the byte in the format where the piece at fault starts: for a conversion, its
    /// `%`.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The index of the argument at fault, from 0. The message counts from 1, as `%1$d` does.
    pub fn argument(&self) -> Option<usize> {
        Some(self.culprit?.index)
    }

    /// The type that the conversion takes, if an argument is at fault.
    pub fn expected(&self) -> Option<ArgType> {
        self.culprit?.expected
    }

    /// The type of the argument at fault, unless it is missing. Where a `Format` uses one argument
    /// as two types, this is the earlier type.
    pub fn given(&self) -> Option<ArgType> {
        self.culprit?.given
    }
}

/// The argument at fault in the conversion at `offset`: a `*` that is not valid, or else the value.
/// It is worked out afterwards, so that a call that succeeds pays nothing for it.
fn culprit(format: &[u8], offset: usize, args: &[Arg<'_>]) -> Option<Culprit> {
    let mut unnumbered = 0;
    for (at_percent, directive) in directives(Portable, format) {
        let is_at_fault = format.len() - at_percent.len() >= offset;
        for (source, taken) in directive.ok()?.arguments().into_iter().flatten() {
            let index = source.index_or_next(&mut unnumbered);
            let mut rest = SliceArguments::new(args.get(index..).unwrap_or_default());
            if is_at_fault && !(taken == ArgumentType::Star && rest.amount().is_ok()) {
                let given = args.get(index).map(ArgType::of_arg);
                return Some(Culprit { index, expected: ArgType::of(taken).ok(), given });
            }
        }
        if is_at_fault {
            break;
        }
    }
    None
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            ErrorKind::InvalidFormat => "the conversion is not valid",
            ErrorKind::Overflow => "a width, a precision or the length passes INT_MAX",
            ErrorKind::Unencodable => "a wide character has no encoding",
            ErrorKind::Unsupported | ErrorKind::Foreign => "the conversion is not available",
            ErrorKind::CountRefused => "%n is not allowed",
            ErrorKind::MissingArgument => "an argument is missing",
            ErrorKind::WrongType => "the argument has the wrong type",
            ErrorKind::OutOfRange => "the argument does not fit the conversion's type",
            ErrorKind::Output => "writing failed",
            ErrorKind::TooLong => "the text is longer than its limit",
            ErrorKind::OutOfMemory => "there is no memory for the text",
        };
        formatter.write_str(what)?;
        if let (ErrorKind::WrongType, Some(expected), Some(given)) =
            (self.kind, self.expected(), self.given())
        {
            write!(formatter, ": expected {expected} but got {given}")?;
        }
        write!(formatter, ", at byte {} of the format", self.offset)?;
        self.argument().map_or(Ok(()), |index| write!(formatter, " (argument {})", index + 1))
    }
}

impl core::error::Error for Error {}
