//! The one loop over a format: parse a conversion, fetch its value, hand both to a visitor.

#![forbid(unsafe_code)]

use crate::args::positional;
use crate::args::{Arguments, Value};
use crate::config::{FLOAT, HEX_FLOAT, LONG_DOUBLE, WIDE};
use crate::dialect::{Dialect, Unknown};
use crate::fault::Fault;
use crate::parse::{Source, parse};
use crate::spec::{Kind, Length, Spec};

/// Receives the pieces of a format, in order.
pub trait Visitor<'a> {
    /// Takes the text before the first `%` of `format`, and returns the rest.
    fn literal<'f>(&mut self, format: &'f [u8]) -> Result<&'f [u8], Fault>;

    /// Takes one conversion and its value.
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault>;

    /// Hears that a conversion further on, `from_end` bytes before the format ends, is at fault.
    fn blame(&mut self, _from_end: usize) {}
}

/// Moves the arguments to the one that a conversion names.
pub trait Order<A> {
    /// Whether it can follow positions.
    const POSITIONAL: bool;

    /// Makes the argument of `source` the next one.
    fn select(&mut self, args: &mut A, source: Source);
}

/// Every conversion takes the next argument.
struct Sequential;

impl<A> Order<A> for Sequential {
    const POSITIONAL: bool = false;

    #[inline(always)]
    fn select(&mut self, _: &mut A, _: Source) {}
}

/// Visits the whole of `format`.
#[inline(always)]
pub fn walk<'a, D: Dialect, A: Arguments<'a>, V: Visitor<'a>>(
    dialect: &D,
    format: &[u8],
    args: &mut A,
    visitor: &mut V,
) -> Result<(), Fault> {
    match walk_in_order(dialect, format, &mut Sequential, args, visitor)? {
        None => Ok(()),
        Some(rest) => positional::walk(dialect, format, rest, args, visitor),
    }
}

/// Visits `rest`. It stops before a position that `order` cannot follow, and returns what is left.
#[inline(always)]
pub fn walk_in_order<'a, 'f, D: Dialect, O: Order<A>, A: Arguments<'a>, V: Visitor<'a>>(
    dialect: &D,
    mut rest: &'f [u8],
    order: &mut O,
    args: &mut A,
    visitor: &mut V,
) -> Result<Option<&'f [u8]>, Fault> {
    // After a position or an unknown letter, glibc echoes an unfinished conversion.
    let mut echoes_unfinished = O::POSITIONAL;
    loop {
        let at_percent = visitor.literal(rest)?;
        let [_, after_percent @ ..] = at_percent else { return Ok(None) };
        rest = after_percent;
        let directive = parse(dialect, &mut rest)?;
        let mut spec = directive.spec;
        if !directive.is_plain() {
            if !O::POSITIONAL && directive.is_positional() {
                return Ok(Some(at_percent));
            }
            if directive.width.is_given() {
                order.select(args, directive.width);
                spec.set_width(args.integer(Length::Int)? as i32);
            }
            if directive.precision.is_given() {
                order.select(args, directive.precision);
                spec.set_precision(args.integer(Length::Int)? as i32);
            }
        }
        if O::POSITIONAL && positional::slot_of(&spec).is_some() {
            order.select(args, directive.value);
        }
        fetch(dialect, &spec, args, visitor, &mut echoes_unfinished)?;
    }
}

/// Reads the value of one conversion and passes it on. Each arm calls the visitor itself, so
/// that the visitor's own `match` folds into this one.
#[inline(always)]
fn fetch<'a, D: Dialect, A: Arguments<'a>, V: Visitor<'a>>(
    dialect: &D,
    spec: &Spec,
    args: &mut A,
    visitor: &mut V,
    echoes_unfinished: &mut bool,
) -> Result<(), Fault> {
    match spec.kind {
        Kind::Signed => {
            let bits = args.integer(spec.length)?;
            visitor.field(spec, Value::Signed(narrow_signed(bits, spec.length)))
        }
        Kind::Unsigned => {
            let bits = args.integer(spec.length)?;
            visitor.field(spec, Value::Unsigned(narrow_unsigned(bits, spec.length)))
        }
        Kind::Float if !FLOAT || (!HEX_FLOAT && spec.style() == b'a') => Err(Fault::Unsupported),
        Kind::Float if !spec.length.is_long_double() => {
            visitor.field(spec, Value::Double(args.double()?))
        }
        Kind::Float if LONG_DOUBLE => visitor.field(spec, Value::LongDouble(args.long_double()?)),
        Kind::String => visitor.field(spec, Value::String(args.string(spec.limit())?)),
        Kind::Char => visitor.field(spec, Value::Char(args.char()?)),
        Kind::Pointer => visitor.field(spec, Value::Pointer(args.pointer()?)),
        Kind::Percent => visitor.field(spec, Value::Percent),
        Kind::WideString if WIDE => visitor.field(spec, Value::WideString(args.wide_string()?)),
        Kind::WideChar if WIDE => visitor.field(spec, Value::WideChar(args.wide_char()?)),
        Kind::CountedString if D::COUNTED_STRINGS => {
            visitor.field(spec, args.counted_string(spec)?)
        }
        Kind::Count => visitor.field(spec, Value::Count(args.count_target(spec.length)?)),
        Kind::Errno => visitor.field(spec, Value::Errno),
        Kind::Unknown => match dialect.unknown() {
            Unknown::Echo if spec.letter != 0 || *echoes_unfinished => {
                *echoes_unfinished = true;
                visitor.field(spec, Value::Unknown)
            }
            Unknown::Letter if spec.letter != 0 => {
                visitor.field(&Spec::bare(Kind::Char, b'c'), Value::Char(spec.letter))
            }
            _ => Err(Fault::InvalidFormat),
        },
        _ => Err(Fault::Unsupported),
    }
}

#[inline(always)]
fn narrow_signed(bits: u64, length: Length) -> i64 {
    match length.size() {
        8 => bits as i64,
        size => i64::from(((bits as i32) << (32 - 8 * size)) >> (32 - 8 * size)),
    }
}

#[inline(always)]
fn narrow_unsigned(bits: u64, length: Length) -> u64 {
    match length.size() {
        8 => bits,
        size => u64::from(bits as u32 & (u32::MAX >> (32 - 8 * size))),
    }
}
