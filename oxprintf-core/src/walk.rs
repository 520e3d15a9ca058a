//! The one loop over a format: literal text, then parse a conversion, fetch its value, and hand
//! both to a visitor. Every C function, `typed` and the handlers run it.

#![forbid(unsafe_code)]

use crate::args::positional::{Index, slot_of, with_index};
use crate::args::{Arguments, Character};
use crate::config::{FAST, FLOAT, GNU, HEX_FLOAT, LONG_DOUBLE, PERCENT_N, POSITIONAL, WIDE};
use crate::convert::Base;
use crate::dialect::{Dialect, Unknown};
use crate::fault::Fault;
use crate::input::{BEYOND_ASCII, Input};
use crate::parse::{Directive, Source, ending, has_options, inspect, options};
use crate::spec::{Kind, Length, Spec};
use crate::value::{Text, Value};

/// Receives the pieces of a format, in order.
pub trait Visitor<'a> {
    /// Takes the text before the next `%`, which may be empty, and moves `format` past it.
    fn literal<'f>(&mut self, format: &mut impl Input<'f>) -> Result<(), Fault>;

    /// Takes one conversion and its value.
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault>;

    /// Hears that the piece at `address` in the format comes next, or is at fault.
    fn reach(&mut self, address: usize) -> Result<(), Fault>;

    /// Hears that the loop stops, at the end or to go on in another copy.
    #[inline]
    fn leave(&mut self) {}

    // The commonest kinds have entries of their own, so that a visitor can inline just those.

    #[inline]
    fn integer(
        &mut self,
        spec: &Spec,
        _: Base,
        is_negative: bool,
        value: u64,
    ) -> Result<(), Fault> {
        self.field(spec, Value::Integer(is_negative, value))
    }

    #[inline]
    fn double(&mut self, spec: &Spec, value: f64) -> Result<(), Fault> {
        self.field(spec, Value::Double(value))
    }

    #[inline]
    fn string(&mut self, spec: &Spec, text: Text<'a>) -> Result<(), Fault> {
        self.field(spec, Value::String(Some(text)))
    }

    #[inline]
    fn char(&mut self, spec: &Spec, byte: u8) -> Result<(), Fault> {
        self.field(spec, Value::Char(byte))
    }

    #[inline]
    fn pointer(&mut self, spec: &Spec, pointer: *const ()) -> Result<(), Fault> {
        self.field(spec, Value::Pointer(pointer))
    }
}

/// Visits all of `format`. The loop is inlined if `IS_INLINED`, and is otherwise the copy that all
/// such callers share.
#[inline(always)]
pub fn walk<'a, 'f, const IS_INLINED: bool>(
    dialect: impl Dialect,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
    visitor: impl Visitor<'a>,
) -> Result<(), Fault> {
    let mut walk = Walk::new(dialect, format, args, visitor);
    if !IS_INLINED {
        return walk.run_shared(format, None);
    }
    let result = walk.run::<true>(format, None);
    walk.visitor.leave();
    let Some(text) = result? else { return Ok(()) };
    // A new one, so that the first never has an address and can stay in registers.
    Walk { echoes_unfinished: true, ..walk }.run_by_position(text)
}

pub struct Walk<D, I, A, V> {
    dialect: D,
    format: I,
    args: A,
    pub visitor: V,
    /// After a position or an unknown letter, glibc echoes an unfinished conversion that it would
    /// otherwise reject.
    echoes_unfinished: bool,
}

type MaybeIndex<'i, 't, M> = Option<&'i mut Index<'t, M>>;

impl<'a, 'f, D: Dialect, I: Input<'f>, A: Arguments<'a>, V: Visitor<'a>> Walk<D, I, A, V> {
    #[inline]
    pub fn new(dialect: D, format: I, args: A, visitor: V) -> Self {
        Self { dialect, format, args, visitor, echoes_unfinished: false }
    }

    /// Runs to the end, or to the first `n$` while there is no `index`, and then returns its place.
    #[inline(always)]
    fn run<const IS_INLINED: bool>(
        &mut self,
        mut text: I,
        mut index: MaybeIndex<'_, '_, A::Mark>,
    ) -> Result<Option<I>, Fault> {
        loop {
            self.visitor.reach(text.address())?;
            self.visitor.literal(&mut text)?;
            let at_percent = text;
            self.visitor.reach(at_percent.address())?;
            if !text.eat(b'%') {
                return Ok(None);
            }
            if self.dialect.is_microsoft() && text.eat(b'%') {
                self.visitor.char(&Spec::bare(Kind::Char, b'c'), b'%')?;
                continue;
            }
            // Most conversions have no options. With those as constants, the converters shrink.
            if FAST && index.is_none() {
                if !I::IS_WIDE && text.eat(b's') {
                    self.string(&Spec::bare(Kind::String, b's'))?;
                    continue;
                } else if text.eat(b'd') {
                    self.integer(&Spec::bare(Kind::Signed, b'd'), Base::Decimal)?;
                    continue;
                } else if IS_INLINED && !has_options(self.dialect, text) {
                    let mut spec = Directive::BLANK.spec;
                    ending(self.dialect, &mut text, &mut spec)?;
                    self.fetch::<true>(&spec)?;
                    continue;
                }
            }
            let directive = &mut { Directive::BLANK };
            if FAST || !POSITIONAL {
                options(self.dialect, &mut text, directive)?;
                if IS_INLINED && FAST && directive.is_simple() && text.eat(b'd') {
                    let spec = Spec { kind: Kind::Signed, letter: b'd', ..directive.spec };
                    self.integer(&Spec { length: Length::Int, ..spec }, Base::Decimal)?;
                    continue;
                }
                ending(self.dialect, &mut text, &mut directive.spec)?;
            } else {
                inspect(self.dialect, &mut text, directive)?;
            }
            match index {
                None if FAST && directive.is_simple() => {}
                None if directive.is_positional() => return Ok(Some(at_percent)),
                _ => self.resolve(directive, |args, source| {
                    if POSITIONAL && let Some(index) = &mut index {
                        index.select(args, source);
                    }
                })?,
            }
            self.fetch::<false>(&directive.spec)?;
        }
    }

    #[inline(never)]
    fn run_shared(&mut self, text: I, index: MaybeIndex<'_, '_, A::Mark>) -> Result<(), Fault> {
        let result = self.run::<false>(text, index);
        self.visitor.leave();
        result?.map_or(Ok(()), |text| self.run_by_position(text))
    }

    /// Builds the index that the first `n$` needs, and goes on from there.
    #[cold]
    #[inline(never)]
    fn run_by_position(&mut self, text: I) -> Result<(), Fault> {
        if !self.dialect.accepts_positions(self.format) {
            return Err(Fault::InvalidFormat);
        }
        self.echoes_unfinished = true;
        let (dialect, format, first) = (self.dialect, self.format, self.args.first());
        let run = |index: &mut Index<'_, _>| self.run_shared(text, Some(index));
        with_index::<A, _>(dialect, format, text.address(), first, run)
            .unwrap_or_else(|(fault, address)| self.visitor.reach(address).and(Err(fault)))
    }

    /// Reads the arguments of any `*`, and makes the value the next argument.
    #[inline(always)]
    pub fn resolve(
        &mut self,
        Directive { spec, value, width, precision }: &mut Directive,
        mut select: impl FnMut(&mut A, Source),
    ) -> Result<(), Fault> {
        let written = *spec;
        if width.is_given() {
            select(&mut self.args, *width);
            spec.set_width(self.args.amount()?);
        }
        if precision.is_given() {
            select(&mut self.args, *precision);
            spec.precision = self.args.amount()?;
        }
        if self.dialect.is_microsoft() {
            if width.is_given() && written.width != 0 {
                spec.width = written.width - 1;
            }
            if written.precision >= 0 {
                spec.precision = written.precision;
            }
        }
        if slot_of(spec).is_some() {
            select(&mut self.args, *value);
        }
        Ok(())
    }

    /// Reads the value of one conversion and passes it on.
    #[inline(always)]
    pub fn fetch<const IS_BARE: bool>(&mut self, spec: &Spec) -> Result<(), Fault> {
        let Self { args, visitor, .. } = self;
        let value = match spec.kind {
            Kind::String if FAST => return self.string(spec),
            Kind::Signed if IS_BARE => return self.integer(spec, Base::Decimal),
            Kind::Signed | Kind::Unsigned if FAST => return self.integer(spec, Base::Decimal),
            Kind::Hexadecimal if FAST => return self.integer(spec, Base::Hexadecimal),
            Kind::Pointer if FAST => return visitor.pointer(spec, args.pointer()?),
            Kind::Signed | Kind::Unsigned | Kind::Hexadecimal | Kind::Octal | Kind::Binary => {
                let (is_negative, value) = args.sign_and_magnitude(spec)?;
                Value::Integer(is_negative, value)
            }
            Kind::String => Value::String(args.string()?.map(|text| Self::cut(text, spec))),
            Kind::Char => match args.char()? {
                Character::Byte(byte) if FAST => return visitor.char(spec, byte),
                Character::Byte(byte) => Value::Char(byte),
                Character::Unicode(character) => Value::WideChar(character.into()),
            },
            Kind::Pointer => Value::Pointer(args.pointer()?),
            Kind::Float if !FLOAT || (!HEX_FLOAT && spec.style() == b'a') => {
                return Err(Fault::Unsupported);
            }
            Kind::Float if spec.length.is_long_double() && !LONG_DOUBLE => {
                return Err(Fault::Unsupported);
            }
            Kind::Float if spec.length.is_long_double() => Value::LongDouble(args.long_double()?),
            Kind::Float if FAST => return visitor.double(spec, args.double()?),
            Kind::Float => Value::Double(args.double()?),
            Kind::Percent => Value::Percent,
            Kind::WideString if WIDE => Value::WideString(args.wide_string()?),
            Kind::WideChar if WIDE => Value::WideChar(args.wide_char()?),
            Kind::CountedString if self.dialect.is_microsoft() => {
                return visitor.field(&Spec { precision: -1, ..*spec }, args.counted_string(spec)?);
            }
            Kind::Count if PERCENT_N => Value::Count(args.count_target(spec.length)?),
            Kind::Errno if GNU => Value::Errno,
            Kind::Unknown if GNU => match self.dialect.unknown(spec.letter) {
                Unknown::Echo if spec.letter != 0 || self.echoes_unfinished => {
                    self.echoes_unfinished = true;
                    Value::Unknown
                }
                Unknown::Letter if spec.letter == 0 => return Ok(()),
                Unknown::Letter if I::IS_WIDE && spec.letter == BEYOND_ASCII => return Ok(()),
                Unknown::Letter => {
                    return visitor.field(&Spec::bare(Kind::Char, b'c'), Value::Char(spec.letter));
                }
                _ => return Err(Fault::InvalidFormat),
            },
            _ => return Err(Fault::Unsupported),
        };
        visitor.field(spec, value)
    }

    /// A wide format's precision counts characters, which only the converter can find.
    #[inline]
    fn cut(text: Text<'a>, spec: &Spec) -> Text<'a> {
        if I::IS_WIDE { text } else { text.cut(spec.limit()) }
    }

    #[inline(always)]
    pub fn string(&mut self, spec: &Spec) -> Result<(), Fault> {
        let Some(text) = self.args.string()? else {
            core::hint::cold_path();
            return self.visitor.field(spec, Value::String(None));
        };
        self.visitor.string(spec, Self::cut(text, spec))
    }

    #[inline(always)]
    pub fn integer(&mut self, spec: &Spec, base: Base) -> Result<(), Fault> {
        let (is_negative, value) = self.args.sign_and_magnitude(spec)?;
        self.visitor.integer(spec, base, is_negative, value)
    }
}
