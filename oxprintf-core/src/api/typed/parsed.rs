//! A format that is parsed and checked once.

use alloc::vec::Vec;

use super::error::Error;
use super::strict::{AsFormat, Progress, Strict};
use crate::args::positional::index_of;
use crate::args::slice::{Arg, SliceArguments};
use crate::bytes::BLOCK;
use crate::fault::Fault;
use crate::host::Plain;
use crate::input::Input;
use crate::parse::{Directive, Source, inspect};
use crate::replay::{Conversion, Step, replay};
use crate::sink::Output;
use crate::spec::{Kind, Spec};

/// What a format does with one of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ArgType {
    /// `d`, `i` and `*`: any integer.
    Int,
    /// `u o x X b B`: any integer.
    Uint,
    /// `f e g a` and their capitals.
    Float,
    /// `c` and `lc`: a `char` or an integer.
    Char,
    /// `s`: a string or bytes.
    String,
    /// `ls`.
    WideString,
    /// `p`.
    Pointer,
    /// A position that the format skips. Any value will do.
    Unused,
}

/// A format that has been parsed and checked. Give a reference to it to any of the module's
/// functions, which then only print.
///
/// ```
/// use oxprintf_core::typed::{self, Arg, ArgType, Format};
///
/// // As printf(1) does: the format decides how each word is read.
/// let format = Format::new("%s: %5.1f%%")?;
/// let args = format.arg_types().iter().zip(["disk", "99.5"]).map(|(kind, word)| match kind {
///     ArgType::Float => Arg::Double(word.parse().unwrap()),
///     _ => Arg::from(word),
/// });
/// assert_eq!(typed::to_string(&format, &args.collect::<Vec<_>>())?, "disk:  99.5%");
/// # Ok::<(), typed::Error>(())
/// ```
#[derive(Clone)]
pub struct Format {
    text: Vec<u8>,
    steps: Vec<Step>,
    types: Vec<ArgType>,
}

fn extend<T: Copy>(list: &mut Vec<T>, items: &[T]) -> Result<(), Fault> {
    list.try_reserve(items.len()).map_err(|_| Fault::OutOfMemory)?;
    list.extend_from_slice(items);
    Ok(())
}

fn type_of(spec: &Spec) -> Result<Option<ArgType>, Fault> {
    Ok(Some(match spec.kind {
        Kind::Signed => ArgType::Int,
        Kind::Unsigned | Kind::Hexadecimal | Kind::Octal | Kind::Binary => ArgType::Uint,
        Kind::Float => ArgType::Float,
        Kind::Char | Kind::WideChar => ArgType::Char,
        Kind::String => ArgType::String,
        Kind::WideString => ArgType::WideString,
        Kind::Pointer => ArgType::Pointer,
        Kind::Percent | Kind::Errno => return Ok(None),
        Kind::Count => return Err(Fault::CountRefused),
        Kind::CountedString | Kind::Unknown => return Err(Fault::InvalidFormat),
    }))
}

/// Where the parser stands among the arguments.
#[derive(Default)]
struct Cursor {
    unnumbered: usize,
    /// The argument that printing would take next, and the last one that was looked at.
    next: usize,
    last: Option<usize>,
}

impl Format {
    /// It fails if `text` is not valid, has a `%n`, or uses one argument as two types.
    pub fn new(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        let mut format = Self { text: Vec::new(), steps: Vec::new(), types: Vec::new() };
        let (text, mut cursor) = (text.as_ref(), Cursor::default());
        extend(&mut format.text, text).map_err(|kind| Error::at(kind, 0, None))?;
        let mut rest = text;
        while !rest.is_empty() {
            let start = text.len() - rest.len();
            let literal = rest.get(..BLOCK).unwrap_or(rest).take_literal();
            rest = &rest[literal.len()..];
            let places = [start, start + literal.len()];
            let mut step =
                Step { literal: ([0; _], literal.len()), places, conversion: Conversion::None };
            step.literal.0.iter_mut().zip(literal).for_each(|(place, &byte)| *place = byte);
            let added = (|| {
                if rest.eat(b'%') {
                    step.conversion = format.parse_conversion(&mut rest, &mut cursor)?;
                }
                extend(&mut format.steps, &[step])
            })();
            added.map_err(|kind| {
                Error::at(kind, places[1], cursor.last.filter(|_| kind == Fault::WrongType))
            })?;
        }
        Ok(format)
    }

    /// The type of each argument, in order.
    pub fn arg_types(&self) -> &[ArgType] {
        &self.types
    }

    /// The format as it was given.
    pub fn as_bytes(&self) -> &[u8] {
        &self.text
    }

    fn parse_conversion(
        &mut self,
        rest: &mut &[u8],
        cursor: &mut Cursor,
    ) -> Result<Conversion, Fault> {
        let mut directive = Directive::BLANK;
        inspect(Plain, rest, &mut directive)?;
        let Directive { spec, value, width, precision } = &mut directive;
        let (kind, first) = (type_of(spec)?, cursor.next);
        let has_star = width.is_given() || precision.is_given();
        for star in [width, precision].into_iter().filter(|it| it.is_given()) {
            *star = self.expect(*star, ArgType::Int, cursor)?;
        }
        if let Some(kind) = kind {
            *value = self.expect(*value, kind, cursor)?;
        }
        Ok(match *spec {
            _ if has_star || (kind.is_some() && value.index() != Some(first)) => {
                Conversion::Other(directive)
            }
            spec if spec == Spec::bare(Kind::String, b's') => Conversion::String,
            spec if spec == Spec::bare(Kind::Signed, b'd') => Conversion::Decimal,
            spec => Conversion::Simple(spec),
        })
    }

    /// Notes the type of an argument, and gives its position.
    fn expect(
        &mut self,
        source: Source,
        kind: ArgType,
        cursor: &mut Cursor,
    ) -> Result<Source, Fault> {
        let index = index_of(source, &mut cursor.unnumbered);
        (cursor.last, cursor.next) = (Some(index), index + 1);
        while self.types.len() <= index {
            extend(&mut self.types, &[ArgType::Unused])?;
        }
        let is_integer = |kind| matches!(kind, ArgType::Int | ArgType::Uint | ArgType::Char);
        let known = &mut self.types[index];
        match *known {
            // Only an integer suits both a `%c` and a `%d`.
            earlier
                if earlier == ArgType::Unused || (earlier == ArgType::Char && is_integer(kind)) =>
            {
                *known = kind
            }
            earlier if earlier == kind || (is_integer(earlier) && is_integer(kind)) => {}
            _ => return Err(Fault::WrongType),
        }
        Source::at(index)
    }

    fn replay(
        &self,
        out: &mut Output<'_>,
        host: Strict<'_>,
        args: &[Arg<'_>],
        progress: &mut Progress,
    ) -> Result<(), Fault> {
        replay(out, host, &self.steps, SliceArguments::new(args), progress)
    }
}

impl AsFormat for &Format {
    #[inline]
    fn text(&self) -> &[u8] {
        &self.text
    }

    #[inline]
    fn print(
        &self,
        out: &mut Output<'_>,
        host: Strict<'_>,
        args: &[Arg<'_>],
        progress: &mut Progress,
    ) -> Result<(), Fault> {
        self.replay(out, host, args, progress)
    }
}

impl core::fmt::Debug for Format {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(formatter, "Format(\"{}\")", self.text.escape_ascii())
    }
}
