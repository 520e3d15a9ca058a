//! The one loop over a format: parse a conversion, fetch its value, hand both to a visitor.

#![forbid(unsafe_code)]

use crate::args::positional::{self, Index};
use crate::args::{Arguments, Value};
use crate::config::{FLOAT, GNU, HEX_FLOAT, LONG_DOUBLE, PERCENT_N, POSITIONAL, WIDE};
use crate::dialect::{Dialect, Unknown};
use crate::fault::Fault;
use crate::input::Input;
use crate::parse::{Directive, Source, parse_into};
use crate::spec::{Kind, Length, Spec};

/// Receives the pieces of a format, in order.
pub trait Visitor<'a> {
    /// Takes the text before the next `%`, which may be empty, and moves `format` past it.
    fn literal<'f>(&mut self, format: &mut impl Input<'f>) -> Result<(), Fault>;

    /// Takes one conversion and its value.
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault>;

    /// May take as much of `text` as it can deal with more quickly by itself.
    #[inline(always)]
    fn shortcut<'f>(
        &mut self,
        _text: &mut impl Input<'f>,
        _args: &mut impl Arguments<'a>,
    ) -> Result<(), Fault> {
        Ok(())
    }

    /// Hears that a conversion further on, whose `%` is at `address`, may be at fault.
    fn blame(&mut self, _address: usize) {}
}

/// Visits `text`, which is `format` or an end of it that no unusual conversion comes before.
#[inline(always)]
pub fn walk<'a, 'f, I: Input<'f>, A: Arguments<'a>>(
    dialect: &impl Dialect,
    format: I,
    mut text: I,
    args: &mut A,
    visitor: &mut impl Visitor<'a>,
) -> Result<(), Fault> {
    let mut echoes_unfinished = false;
    loop {
        visitor.literal(&mut text)?;
        let at_percent = text;
        if !text.eat(b'%') {
            return Ok(());
        }
        if !step(dialect, &mut text, None, args, visitor, &mut echoes_unfinished)? {
            return positional::walk(dialect, format, at_percent, args, visitor);
        }
        visitor.shortcut(&mut text, args)?;
    }
}

/// Visits the conversion that follows a `%`. If it has a position and there is no `index` yet, it
/// returns false instead.
///
/// After a position or an unknown letter, glibc echoes an unfinished conversion that it would
/// otherwise reject; `echoes_unfinished` keeps track of that.
#[cfg_attr(all(feature = "small", feature = "no-positional"), inline(always))]
#[cfg_attr(not(all(feature = "small", feature = "no-positional")), inline(never))]
pub fn step<'a, 'f, A: Arguments<'a>>(
    dialect: &impl Dialect,
    text: &mut impl Input<'f>,
    mut index: Option<&mut Index<'_, A::Mark>>,
    args: &mut A,
    visitor: &mut impl Visitor<'a>,
    echoes_unfinished: &mut bool,
) -> Result<bool, Fault> {
    let directive = &mut { Directive::BLANK };
    parse_into(dialect, text, directive)?;
    if index.is_none() && directive.is_positional() {
        return Ok(false);
    }
    let Directive { spec, value, width, precision } = directive;
    if width.is_given() {
        select(&mut index, args, *width);
        spec.set_width(args.integer(Length::Int)? as i32);
    }
    if precision.is_given() {
        select(&mut index, args, *precision);
        spec.precision = args.integer(Length::Int)? as i32;
    }
    if POSITIONAL && positional::slot_of(spec).is_some() {
        select(&mut index, args, *value);
    }
    fetch(dialect, spec, args, visitor, echoes_unfinished).map(|()| true)
}

#[inline(always)]
fn select<'a, A: Arguments<'a>>(
    index: &mut Option<&mut Index<'_, A::Mark>>,
    args: &mut A,
    source: Source,
) {
    if POSITIONAL && let Some(index) = index {
        index.select(args, source);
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
        Kind::Signed | Kind::Unsigned => match args.integer(spec.length)? {
            bits if spec.kind == Kind::Signed => {
                visitor.field(spec, Value::Signed(spec.length.signed(bits)))
            }
            bits => visitor.field(spec, Value::Unsigned(spec.length.unsigned(bits))),
        },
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
        Kind::Count if PERCENT_N => {
            visitor.field(spec, Value::Count(args.count_target(spec.length)?))
        }
        Kind::Errno if GNU => visitor.field(spec, Value::Errno),
        Kind::Unknown if GNU => match dialect.unknown() {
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
