//! A format that is parsed and checked once.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::ops::Range;
use core::str::FromStr;

use super::arg_type::ArgType;
use super::error::{Culprit, Error};
use super::replay::{Conversion, Step, replay};
use super::strict::{AsFormat, Progress, Strict, print_text};
use crate::args::Arg;
use crate::bytes::BLOCK;
use crate::fault::Fault;
use crate::host::Portable;
use crate::parse::{ArgumentType, Directive, Kind, Source, Spec, directives};
use crate::writer::Writer;

/// A step takes up to 50 times the memory of its part of the format. So a format that needs more
/// than these keeps none, and is parsed again as it is printed.
const MOST_STEPS: usize = 256;

/// A format that has been parsed and checked. Give a reference to it to any of the module's
/// functions, which then only print. Two formats are equal if their texts are.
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

/// Where the parser stands among the arguments.
#[derive(Default)]
struct Cursor {
    unnumbered: usize,
    /// The argument that printing would take next.
    next: usize,
    /// The argument that has been used as two types.
    culprit: Option<Culprit>,
}

impl Format {
    /// It fails if `text` is not valid, has a `%n`, or uses one argument as two types.
    pub fn new(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        let mut format = Self { text: Vec::new(), steps: Vec::new(), types: Vec::new() };
        let (text, mut cursor) = (text.as_ref(), Cursor::default());
        extend(&mut format.text, text).map_err(|kind| Error::at(kind, 0))?;
        let (mut all, mut start) = (directives(Portable, text), 0);
        while let Some((at_percent, directive)) = all.next() {
            let offset = text.len() - at_percent.len();
            let conversion = directive.and_then(|it| format.check(it, &mut cursor));
            conversion
                .and_then(|it| format.add_steps(start..offset, it))
                .map_err(|kind| Error::at(kind, offset).blaming(cursor.culprit))?;
            start = text.len() - all.rest.len();
        }
        if start < text.len() {
            let added = format.add_steps(start..text.len(), Conversion::None);
            added.map_err(|kind| Error::at(kind, text.len()))?;
        }
        if format.steps.len() > MOST_STEPS {
            format.steps = Vec::new();
        }
        Ok(format)
    }

    /// Adds a step for each block of the `literal` text. The last one has the `conversion`.
    fn add_steps(
        &mut self,
        mut literal: Range<usize>,
        conversion: Conversion,
    ) -> Result<(), Fault> {
        while self.steps.len() <= MOST_STEPS {
            let (start, length) = (literal.start, literal.len().min(BLOCK));
            literal.start += length;
            let mut block = [0; _];
            block[..length].copy_from_slice(&self.text[start..literal.start]);
            let conversion = if literal.is_empty() { conversion } else { Conversion::None };
            let places = [start, literal.start];
            extend(&mut self.steps, &[Step { literal: (block, length), places, conversion }])?;
            if literal.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// The type of each argument, in order.
    pub fn arg_types(&self) -> &[ArgType] {
        &self.types
    }

    /// The format as it was given.
    pub fn as_bytes(&self) -> &[u8] {
        &self.text
    }

    /// Checks the types of a directive's arguments, and works out their positions.
    fn check(
        &mut self,
        mut directive: Directive,
        cursor: &mut Cursor,
    ) -> Result<Conversion, Fault> {
        let Directive { spec, value, width, precision } = &mut directive;
        if spec.kind == Kind::Unknown {
            return Err(Fault::InvalidFormat);
        }
        let (kind, first) = (ArgumentType::of(spec).map(ArgType::of).transpose()?, cursor.next);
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
        let index = source.index_or_next(&mut cursor.unnumbered);
        cursor.next = index + 1;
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
            // A `str` suits both a `%s` and a `%ls`.
            ArgType::String | ArgType::WideString
                if *known != kind && matches!(kind, ArgType::String | ArgType::WideString) =>
            {
                *known = ArgType::String
            }
            earlier if earlier == kind || (is_integer(earlier) && is_integer(kind)) => {}
            earlier => {
                cursor.culprit =
                    Some(Culprit { index, expected: Some(kind), given: Some(earlier) });
                return Err(Fault::WrongType);
            }
        }
        Source::at(index)
    }
}

impl AsFormat for &Format {
    #[inline]
    fn text(&self) -> &[u8] {
        &self.text
    }

    #[inline(always)]
    fn write_to(
        &self,
        out: &mut Writer<'_>,
        host: Strict<'_>,
        args: &[Arg<'_>],
        progress: &mut Progress,
    ) -> Result<(), Fault> {
        if self.steps.is_empty() {
            core::hint::cold_path();
            // With its address taken, `progress` could not stay in registers.
            let copy = &mut { *progress };
            let result = out.with_copy(|out| print_text(&self.text, out, host, args, copy));
            progress.place = copy.place;
            return result;
        }
        replay(out, host, &self.steps, args, progress)
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text)
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Format {}

impl Hash for Format {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.text.hash(hasher);
    }
}

impl core::fmt::Debug for Format {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(formatter, "Format(\"{}\")", self.text.escape_ascii())
    }
}
