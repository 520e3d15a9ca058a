//! Reads one conversion specification from the format. It never touches an argument.

#![forbid(unsafe_code)]

use core::ffi::c_int;

use crate::config::{FAST, POSITIONAL, WIDE};
use crate::dialect::Dialect;
use crate::fault::Fault;
use crate::grammar::Role;
use crate::input::Input;
use crate::spec::{FAST_INTEGER, Flags, Kind, Length, Spec};

/// The highest `n` of `%n$`: glibc's `NL_ARGMAX`.
pub const MAX_POSITION: usize = 4096;

/// Which argument gives a value, a width or a precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source(SourceBits);

/// A whole word is faster, and half of one saves stack.
type SourceBits = cfg_select! { feature = "small" => u16, _ => u32 };

impl Source {
    const NONE: Self = Self(0);
    const NEXT: Self = Self(1 << 15);

    /// Whether the format holds a `*` or a position here.
    #[inline(always)]
    pub fn is_given(self) -> bool {
        self != Self::NONE
    }

    /// The argument at `index`, from 0.
    pub fn at(index: usize) -> Result<Self, Fault> {
        SourceBits::try_from(index + 1)
            .ok()
            .filter(|&it| it < Self::NEXT.0)
            .map(Self)
            .ok_or(Fault::InvalidFormat)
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
    /// The conversion. A starred width or precision is absent from it, but for Microsoft's digits
    /// after the `*`. Such a width is stored plus one.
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

    /// Whether it has no `*` and no position.
    #[inline]
    pub fn is_simple(&self) -> bool {
        self.value.0 | self.width.0 | self.precision.0 == 0
    }

    /// Whether it names any argument by position.
    #[inline(always)]
    pub fn is_positional(&self) -> bool {
        POSITIONAL && Source(self.value.0 | self.width.0 | self.precision.0).index().is_some()
    }
}

/// Parses the conversion that follows a `%`, and moves `text` past it. It is the one copy of
/// `options` and `ending` for those who only read a format.
#[inline(never)]
pub fn inspect<'f>(
    dialect: impl Dialect,
    text: &mut impl Input<'f>,
    blank: &mut Directive,
) -> Result<(), Fault> {
    if dialect.is_microsoft() && text.eat(b'%') {
        blank.spec = Spec::bare(Kind::Percent, b'%');
        return Ok(());
    }
    inspect_options(dialect, text, blank)?;
    ending(dialect, text, &mut blank.spec)
}

/// The first half of [`inspect`], which stops at the length modifier.
#[cfg_attr(not(feature = "small"), inline(never))]
pub fn inspect_options<'f>(
    dialect: impl Dialect,
    text: &mut impl Input<'f>,
    blank: &mut Directive,
) -> Result<(), Fault> {
    let mut copy = *text;
    options(dialect, &mut copy, blank).map(|()| *text = copy)
}

/// Whether [`options`] has anything to read.
#[inline]
pub fn has_options<'f>(dialect: impl Dialect, text: impl Input<'f>) -> bool {
    matches!(dialect.grammar().role(text.peek()), Role::Flag(_) | Role::Amount)
}

/// Reads the length modifier and the letter.
#[cfg_attr(not(feature = "small"), inline(always))]
#[cfg_attr(feature = "small", inline(never))]
pub fn ending<'f>(
    dialect: impl Dialect,
    text: &mut impl Input<'f>,
    spec: &mut Spec,
) -> Result<(), Fault> {
    let grammar = dialect.grammar();
    spec.kind = match grammar.role(text.peek()) {
        Role::Letter(kind) => kind,
        role => {
            spec.length = length(dialect, text, role)?;
            match grammar.role(text.peek()).kind() {
                narrow @ (Kind::String | Kind::Char) if spec.length.is_wide() => {
                    core::hint::cold_path();
                    match narrow {
                        _ if !WIDE => return Err(Fault::Unsupported),
                        Kind::String => Kind::WideString,
                        _ => Kind::WideChar,
                    }
                }
                other => other,
            }
        }
    };
    spec.letter = text.peek();
    text.advance();
    dialect.refine(spec);
    Ok(())
}

/// Reads the position, flags, width and precision: all that comes before the length modifier.
#[inline(always)]
pub fn options<'f>(
    dialect: impl Dialect,
    text: &mut impl Input<'f>,
    Directive { spec, value, width, precision }: &mut Directive,
) -> Result<(), Fault> {
    // What looked like flags and a width may turn out to be a position; then they come again.
    loop {
        while let Role::Flag(flag) = dialect.grammar().role(text.peek()) {
            spec.flags |= flag;
            text.advance();
        }
        spec.width = number(text).ok_or(Fault::Overflow)?;
        // `$`, `*` and `.` all sort below the digits, and no letter or length does.
        if FAST && text.peek() > b'.' {
            return Ok(());
        }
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
        *width = star(text)?;
        if dialect.is_microsoft() && text.peek().is_ascii_digit() {
            spec.width = number(text).ok_or(Fault::Overflow)? + 1;
        }
    }
    if text.eat(b'.') {
        if text.eat(b'*') {
            *precision = star(text)?;
            if !(dialect.is_microsoft() && text.peek().is_ascii_digit()) {
                return Ok(());
            }
        }
        spec.precision = number(text).ok_or(Fault::Overflow)? as c_int;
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
    (number as usize <= MAX_POSITION).then_some(Source(number as _)).ok_or(Fault::InvalidFormat)
}

/// Reads decimal digits; none count as 0. `None` is a number above `INT_MAX`.
#[cfg_attr(not(feature = "small"), inline(always))]
fn number<'f>(text: &mut impl Input<'f>) -> Option<u32> {
    const LARGEST: u32 = c_int::MAX as u32;
    let mut value = 0;
    while let digit @ b'0'..=b'9' = text.peek() {
        if value > LARGEST / 10 {
            return None;
        }
        value = 10 * value + u32::from(digit - b'0');
        text.advance();
    }
    (value <= LARGEST).then_some(value)
}

/// Reads the length modifier that starts with a byte of this `role`, if it is one.
#[inline(always)]
fn length<'f>(
    dialect: impl Dialect,
    text: &mut impl Input<'f>,
    role: Role,
) -> Result<Length, Fault> {
    if let Role::Length(once) = role {
        text.advance();
        return Ok(match once {
            Length::Long if text.eat(b'l') => Length::LongLong,
            Length::Short if text.eat(b'h') => Length::Char,
            _ => once,
        });
    }
    core::hint::cold_path();
    match dialect.own_length(text) {
        None if text.eat(b'w') => bit_width(text),
        own => Ok(own.unwrap_or(Length::Int)),
    }
}

/// Reads the rest of C23's `wN` or `wfN`.
#[inline(always)]
fn bit_width<'f>(text: &mut impl Input<'f>) -> Result<Length, Fault> {
    const LENGTHS: [[Length; 4]; 2] = [
        [Length::Char, Length::Short, Length::Int, Length::Max],
        [Length::Char, FAST_INTEGER, FAST_INTEGER, Length::Max],
    ];
    let lengths = &LENGTHS[usize::from(text.eat(b'f'))];
    let bits = if text.peek() == b'0' { 0 } else { number(text).unwrap_or(0) };
    let index = bits.trailing_zeros().wrapping_sub(3);
    lengths.get(index as usize).filter(|_| bits == 8 << index).copied().ok_or(Fault::InvalidFormat)
}
