//! Reads one conversion specification from the format. It never touches an argument.

#![forbid(unsafe_code)]

mod common;
mod letters;

pub use common::{common_length, common_options, two_digits};

use crate::config::{FAST, POSITIONAL, WIDE};
use crate::dialect::Dialect;
use crate::fault::Fault;
use crate::input::Input;
use crate::spec::{Flags, Kind, Length, Spec};
use crate::va::FAST_INTEGER;
use common::common_positional;
use letters::{flags, index_in, kind};

/// The highest `n` of `%n$`: glibc's `NL_ARGMAX`.
pub const MAX_POSITION: usize = 4096;

/// Which argument gives a value, a width or a precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source(u32);

impl Source {
    const NONE: Self = Self(0);
    const NEXT: Self = Self(1 << 15);

    /// Whether the format holds a `*` or a position here.
    #[inline(always)]
    pub fn is_given(self) -> bool {
        self != Self::NONE
    }

    /// The index from 0 of the argument that an `n$` names.
    #[inline(always)]
    pub fn index(self) -> Option<usize> {
        ((self.0 & !Self::NEXT.0) as usize).checked_sub(1)
    }
}

/// A conversion as the format spells it, before any `*` is resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Directive {
    /// The conversion. A starred width or precision is absent from it.
    pub spec: Spec,
    /// The `n$` of the value.
    pub value: Source,
    /// The `*` or `*m$` of the width.
    pub width: Source,
    /// The `*` or `*m$` of the precision.
    pub precision: Source,
}

impl Directive {
    /// One with nothing in it yet.
    pub const BLANK: Self = Self {
        spec: Spec::bare(Kind::Unknown, 0),
        value: Source::NONE,
        width: Source::NONE,
        precision: Source::NONE,
    };

    /// Calls `take` for each argument, in C's order, with its label. `value` is `None` for a
    /// conversion that takes none.
    #[inline(always)]
    pub fn each_argument<T: Copy, E>(
        &self,
        star: T,
        value: Option<T>,
        mut take: impl FnMut(Source, T) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.width.is_given() {
            take(self.width, star)?;
        }
        if self.precision.is_given() {
            take(self.precision, star)?;
        }
        value.map_or(Ok(()), |value| take(self.value, value))
    }

    /// Whether it names any argument by position.
    #[inline(always)]
    pub fn is_positional(&self) -> bool {
        POSITIONAL && Source(self.value.0 | self.width.0 | self.precision.0).index().is_some()
    }
}

/// Parses the conversion that follows a `%`, and moves `text` past it.
#[inline(always)]
pub fn parse<'f>(dialect: &impl Dialect, text: &mut impl Input<'f>) -> Result<Directive, Fault> {
    let mut directive = Directive::BLANK;
    parse_into(dialect, text, &mut directive).map(|()| directive)
}

/// [`parse`] into a blank directive, which saves a copy.
#[inline(always)]
pub fn parse_into<'f>(
    dialect: &impl Dialect,
    text: &mut impl Input<'f>,
    directive: &mut Directive,
) -> Result<(), Fault> {
    if FAST
        && POSITIONAL
        && let Some(common) = common_positional(text)
    {
        *directive = common;
        return Ok(());
    }
    parse_any(dialect, text, directive)
}

#[inline(never)]
fn parse_any<'f>(
    dialect: &impl Dialect,
    format: &mut impl Input<'f>,
    directive: &mut Directive,
) -> Result<(), Fault> {
    // A copy can stay in a register, where the calls that would take its address are inlined.
    let mut copy = *format;
    let text = if FAST { &mut copy } else { &mut *format };
    options(dialect, text, directive)?;
    let spec = &mut directive.spec;
    spec.length = length(dialect, text)?;
    spec.letter = text.peek();
    spec.kind = match kind(spec.letter) {
        Kind::String | Kind::Char if !WIDE && spec.length.is_wide() => {
            return Err(Fault::Unsupported);
        }
        Kind::String if spec.length.is_wide() => Kind::WideString,
        Kind::Char if spec.length.is_wide() => Kind::WideChar,
        other => other,
    };
    text.advance();
    *format = *text;
    dialect.refine(spec);
    Ok(())
}

/// Reads the position, flags, width and precision: all that comes before the length modifier.
#[inline(always)]
pub fn options<'f>(
    dialect: &impl Dialect,
    text: &mut impl Input<'f>,
    Directive { spec, value, width, precision }: &mut Directive,
) -> Result<(), Fault> {
    // What looked like flags and a width may turn out to be a position; then they come again.
    while !FAST || text.peek() < b'a' {
        spec.flags = flags(text, dialect.flags());
        spec.width = number(text).ok_or(Fault::Overflow)?;
        if text.peek() != b'$' {
            break;
        }
        if !POSITIONAL {
            return Err(Fault::Unsupported);
        }
        let is_all_digits = spec.flags.difference(Flags::PREPEND_ZERO).is_empty();
        if spec.width == 0 || !is_all_digits || value.is_given() {
            break;
        }
        *value = position(spec.width)?;
        (spec.flags, spec.width) = (Flags::empty(), 0);
        text.advance();
    }
    if spec.width == 0 && text.eat(b'*') {
        core::hint::cold_path();
        *width = star(text)?;
    }
    if text.eat(b'.') {
        if text.eat(b'*') {
            *precision = star(text)?;
        } else {
            spec.precision = number(text).ok_or(Fault::Overflow)? as i32;
        }
    }
    Ok(())
}

/// Reads the position after a `*`. Digits without a `$` are left for the next stage.
#[cfg_attr(not(feature = "small"), inline(always))]
fn star<'f>(text: &mut impl Input<'f>) -> Result<Source, Fault> {
    if !POSITIONAL {
        return if text.peek().is_ascii_digit() {
            Err(Fault::Unsupported)
        } else {
            Ok(Source::NEXT)
        };
    }
    let mut ahead = *text;
    let number = number(&mut ahead).ok_or(Fault::Overflow)?;
    if number == 0 || !ahead.eat(b'$') {
        return Ok(Source::NEXT);
    }
    *text = ahead;
    position(number)
}

#[inline(always)]
fn position(number: u32) -> Result<Source, Fault> {
    (number as usize <= MAX_POSITION).then_some(Source(number)).ok_or(Fault::InvalidFormat)
}

/// Reads decimal digits; none count as 0. `None` is a number above `INT_MAX`.
#[cfg_attr(not(feature = "small"), inline(always))]
fn number<'f>(text: &mut impl Input<'f>) -> Option<u32> {
    let mut value: i32 = 0;
    while let digit @ b'0'..=b'9' = text.peek() {
        value = value.checked_mul(10)?.checked_add((digit - b'0').into())?;
        text.advance();
    }
    Some(value as u32)
}

#[inline(always)]
fn length<'f>(dialect: &impl Dialect, text: &mut impl Input<'f>) -> Result<Length, Fault> {
    use Length::*;
    if let Some(own) = dialect.own_length(text) {
        return Ok(own);
    }
    let first = text.peek();
    let index = index_in(b"lhztjL", first);
    let Some(&once) = [Long, Short, Size, Size, Max, LongDouble].as_slice().get(index) else {
        return if text.eat(b'w') { bit_width(text) } else { Ok(Int) };
    };
    text.advance();
    // Only the first two letters can be doubled.
    Ok([LongLong, Char].as_slice().get(index).filter(|_| text.eat(first)).map_or(once, |&it| it))
}

/// Reads the rest of C23's `wN` or `wfN`.
#[inline(always)]
fn bit_width<'f>(text: &mut impl Input<'f>) -> Result<Length, Fault> {
    core::hint::cold_path();
    let is_fast = text.eat(b'f');
    if text.peek() == b'0' {
        return Err(Fault::InvalidFormat);
    }
    let bits = number(text).and_then(|bits| u8::try_from(bits).ok()).unwrap_or(0);
    let lengths: &[Length] = match is_fast {
        false => &[Length::Char, Length::Short, Length::Int, Length::Max],
        true => &[Length::Char, FAST_INTEGER, FAST_INTEGER, Length::Max],
    };
    lengths.get(index_in(&[8, 16, 32, 64], bits)).copied().ok_or(Fault::InvalidFormat)
}
