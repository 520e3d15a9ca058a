//! The one loop over a format: literal text, then parse a conversion, fetch its value, and hand
//! both to a visitor. Every C function, `typed` and the handlers run it.

#![forbid(unsafe_code)]

use crate::args::Arguments;
use crate::args::positional::{Index, slot_of, with_index};
use crate::config::{FAST, FLOAT, GNU, HEX_FLOAT, LONG_DOUBLE, PERCENT_N, POSITIONAL, WIDE};
use crate::dialect::{Dialect, Unknown};
use crate::fault::Fault;
use crate::input::Input;
use crate::parse::{Directive, Source, parse};
use crate::spec::{Kind, Length, Spec};
use crate::value::Value;

/// Receives the pieces of a format, in order.
pub trait Visitor<'a> {
    /// Takes the text before the next `%`, which may be empty, and moves `format` past it.
    fn literal<'f>(&mut self, format: &mut impl Input<'f>) -> Result<(), Fault>;

    /// Takes one conversion and its value.
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault>;

    /// Hears that the piece at `address` in the format is at fault, should anything fail now.
    fn blame(&mut self, _address: usize) {}
}

/// Visits all of `format`.
#[inline(always)]
pub fn walk<'a, 'f>(
    dialect: impl Dialect,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
    visitor: impl Visitor<'a>,
) -> Result<(), Fault> {
    Walk { dialect, format, args, visitor, echoes_unfinished: false }.run(format, None)
}

struct Walk<D, I, A, V> {
    dialect: D,
    format: I,
    args: A,
    visitor: V,
    /// After a position or an unknown letter, glibc echoes an unfinished conversion that it would
    /// otherwise reject.
    echoes_unfinished: bool,
}

type MaybeIndex<'i, 't, M> = Option<&'i mut Index<'t, M>>;

impl<'a, 'f, D: Dialect, I: Input<'f>, A: Arguments<'a>, V: Visitor<'a>> Walk<D, I, A, V> {
    #[cfg_attr(not(feature = "small"), inline(always))]
    fn run(mut self, mut text: I, mut index: MaybeIndex<'_, '_, A::Mark>) -> Result<(), Fault> {
        loop {
            self.visitor.blame(text.address());
            self.visitor.literal(&mut text)?;
            let at_percent = text;
            if !text.eat(b'%') {
                return Ok(());
            }
            self.visitor.blame(at_percent.address());
            // These two are two thirds of all conversions, and need no parser.
            if FAST && index.is_none() && text.eat(b's') {
                self.fetch(&Spec::bare(Kind::String, b's'))?;
                continue;
            }
            if FAST && index.is_none() && text.eat(b'd') {
                self.fetch(&Spec::bare(Kind::Signed, b'd'))?;
                continue;
            }
            let directive = parse(self.dialect, &mut text)?;
            if index.is_none() && directive.is_positional() {
                return self.run_by_position(at_percent);
            }
            let spec = self.resolve(directive, &mut index)?;
            self.fetch(&spec)?;
        }
    }

    /// Builds the index that the first `n$` needs, and goes on from there.
    #[cold]
    #[inline(never)]
    fn run_by_position(self, text: I) -> Result<(), Fault> {
        let Self { dialect, format, ref args, .. } = self;
        let first = args.first();
        let mut walk = Some(Self { echoes_unfinished: true, ..self });
        let result = with_index::<A, _>(dialect, format, text.address(), first, |index| {
            walk.take().map_or(Ok(()), |walk| walk.run(text, Some(index)))
        });
        result.unwrap_or_else(|(fault, address)| {
            walk.iter_mut().for_each(|walk| walk.visitor.blame(address));
            Err(fault)
        })
    }

    /// Reads the arguments of any `*`, and makes the value the next argument.
    #[inline(always)]
    fn resolve(
        &mut self,
        Directive { mut spec, value, width, precision }: Directive,
        index: &mut MaybeIndex<'_, '_, A::Mark>,
    ) -> Result<Spec, Fault> {
        let mut select = |args: &mut A, source: Source| {
            if POSITIONAL && let Some(index) = index {
                index.select(args, source);
            }
        };
        if width.is_given() {
            select(&mut self.args, width);
            spec.set_width(self.args.integer(Length::Int)? as i32);
        }
        if precision.is_given() {
            select(&mut self.args, precision);
            spec.precision = self.args.integer(Length::Int)? as i32;
        }
        if slot_of(&spec).is_some() {
            select(&mut self.args, value);
        }
        Ok(spec)
    }

    /// Reads the value of one conversion and passes it on. Each arm calls the visitor itself, so
    /// that the visitor's own `match` folds into this one.
    #[inline(always)]
    fn fetch(&mut self, spec: &Spec) -> Result<(), Fault> {
        let Self { args, visitor, .. } = self;
        match spec.kind {
            Kind::Signed => {
                visitor.field(spec, Value::Signed(spec.length.signed(args.integer(spec.length)?)))
            }
            Kind::Unsigned => {
                let value = spec.length.unsigned(args.integer(spec.length)?);
                visitor.field(spec, Value::Unsigned(value))
            }
            Kind::String => {
                visitor.field(spec, Value::String(args.string()?.map(|it| it.cut(spec.limit()))))
            }
            Kind::Float if !FLOAT || (!HEX_FLOAT && spec.style() == b'a') => {
                Err(Fault::Unsupported)
            }
            Kind::Float if !spec.length.is_long_double() => {
                visitor.field(spec, Value::Double(args.double()?))
            }
            Kind::Float if LONG_DOUBLE => {
                visitor.field(spec, Value::LongDouble(args.long_double()?))
            }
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
            Kind::Unknown if GNU => match self.dialect.unknown() {
                Unknown::Echo if spec.letter != 0 || self.echoes_unfinished => {
                    self.echoes_unfinished = true;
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
}
