//! Reads one conversion specification from the format. It never touches an argument.

#![forbid(unsafe_code)]

use crate::config::{FAST, POSITIONAL};
use crate::dialect::Dialect;
use crate::fault::Fault;
use crate::input::Input;
use crate::spec::{Flags, Kind, LOCALE_DIGITS, Length, Spec};
use crate::va::FAST_INTEGER;

/// The highest `n` of `%n$`: glibc's `NL_ARGMAX`.
pub const MAX_POSITION: usize = 4096;

/// Which argument gives a value, a width or a precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source(u16);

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
        usize::from(self.0 & !Self::NEXT.0).checked_sub(1)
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
    if FAST
        && POSITIONAL
        && let Some(directive) = common_positional(text)
    {
        return Ok(directive);
    }
    parse_any(dialect, text)
}

/// A shortcut for what translations are full of: `%1$s`, `%2$d` and the like.
#[inline(always)]
fn common_positional<'f>(text: &mut impl Input<'f>) -> Option<Directive> {
    let mut ahead = *text;
    let digit @ b'1'..=b'9' = ahead.peek() else { return None };
    ahead.advance();
    let mut spec = ahead.eat(b'$').then(|| common_options(&mut ahead))?;
    spec.letter = ahead.peek();
    spec.kind = match spec.letter {
        b'd' => Kind::Signed,
        b'u' | b'x' => Kind::Unsigned,
        b's' if spec.length == Length::Int => Kind::String,
        b'e'..=b'g' if spec.length == Length::Int => Kind::Float,
        _ => return None,
    };
    ahead.advance();
    *text = ahead;
    let (value, none) = (Source(u16::from(digit - b'0')), Source::NONE);
    Some(Directive { spec, value, width: none, precision: none })
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn parse_any<'f, D: Dialect>(dialect: &D, format: &mut impl Input<'f>) -> Result<Directive, Fault> {
    // A copy, which can stay in a register.
    let text = &mut { *format };
    let mut directive = options(dialect, text)?;
    let spec = &mut directive.spec;
    spec.kind = kind(text.peek());
    if spec.kind == Kind::Unknown {
        spec.length = length(dialect, text)?;
        spec.kind = match kind(text.peek()) {
            Kind::String if spec.length.is_wide() => Kind::WideString,
            Kind::Char if spec.length.is_wide() => Kind::WideChar,
            other => other,
        };
    }
    spec.letter = text.peek();
    text.advance();
    *format = *text;
    dialect.refine(spec);
    Ok(directive)
}

/// A shortcut past the options of the commonest conversions: the flags of C, a width and
/// a precision of up to two digits, and `l`, `ll` or `z`. If a conversion letter comes next, the
/// result is what [`parse`] gives. Otherwise it means nothing.
#[inline(always)]
pub fn common_options<'f>(text: &mut impl Input<'f>) -> Spec {
    let mut spec = Spec::bare(Kind::Unknown, 0);
    if text.peek() < b'a' {
        if text.peek() != b'.' {
            spec.flags = flags(text, Flags::all().difference(Flags::THOUSANDS_GROUPING));
            spec.width = two_digits(text);
        }
        if text.eat(b'.') {
            spec.precision = two_digits(text) as i32;
        }
    }
    spec.length = common_length(text);
    spec
}

/// Reads `l`, `ll` or `z`.
#[inline(always)]
pub fn common_length<'f>(text: &mut impl Input<'f>) -> Length {
    if text.eat(b'l') {
        if text.eat(b'l') { Length::LongLong } else { Length::Long }
    } else if text.eat(b'z') {
        Length::Size
    } else {
        Length::Int
    }
}

/// Reads up to two digits; none count as 0.
#[inline(always)]
pub fn two_digits<'f>(text: &mut impl Input<'f>) -> u32 {
    let mut value = 0;
    for _ in 0..2 {
        let digit @ b'0'..=b'9' = text.peek() else { break };
        value = 10 * value + u32::from(digit - b'0');
        text.advance();
    }
    value
}

/// Reads the position, flags, width and precision: all that comes before the length modifier.
#[inline(always)]
pub fn options<'f>(dialect: &impl Dialect, text: &mut impl Input<'f>) -> Result<Directive, Fault> {
    let (mut spec, none) = (Spec::bare(Kind::Unknown, 0), Source::NONE);
    let (mut value, mut width, mut precision) = (none, none, none);
    // What looked like flags and a width may turn out to be a position; then they come again.
    while !FAST || text.peek() < b'a' {
        spec.flags = flags(text, dialect.flags());
        spec.width = number(text)?;
        if text.peek() != b'$' {
            break;
        }
        let is_all_digits = spec.flags.difference(Flags::PREPEND_ZERO).is_empty();
        if spec.width == 0 || !is_all_digits || value.is_given() {
            break;
        }
        value = position(spec.width)?;
        (spec.flags, spec.width) = (Flags::empty(), 0);
        text.advance();
    }
    if text.peek() == b'*' && spec.width == 0 {
        core::hint::cold_path();
        width = star(text)?;
    }
    if text.eat(b'.') {
        if text.peek() == b'*' {
            precision = star(text)?;
        } else {
            spec.precision = number(text)? as i32;
        }
    }
    Ok(Directive { spec, value, width, precision })
}

#[inline(always)]
fn flags<'f>(text: &mut impl Input<'f>, known: Flags) -> Flags {
    static TABLE: [Flags; 256] = byte_table!(flag_of, Flags::empty());
    let mut flags = Flags::empty();
    loop {
        let byte = text.peek();
        let flag = if FAST { TABLE[usize::from(byte)] } else { flag_of(byte) };
        if !flag.intersects(known) {
            return flags;
        }
        flags |= flag;
        text.advance();
    }
}

const fn flag_of(byte: u8) -> Flags {
    match byte {
        b'-' => Flags::LEFT_ALIGN,
        b'+' => Flags::PREPEND_PLUS,
        b' ' => Flags::PREPEND_SPACE,
        b'0' => Flags::PREPEND_ZERO,
        b'\'' => Flags::THOUSANDS_GROUPING,
        b'#' => Flags::ALTERNATE_FORM,
        b'I' => LOCALE_DIGITS,
        _ => Flags::empty(),
    }
}

#[inline(always)]
fn kind(letter: u8) -> Kind {
    static TABLE: [Kind; 256] = byte_table!(kind_of, Kind::Unknown);
    if FAST { TABLE[usize::from(letter)] } else { kind_of(letter) }
}

const fn kind_of(letter: u8) -> Kind {
    match letter {
        b'd' | b'i' => Kind::Signed,
        b'u' | b'o' | b'x' | b'X' | b'b' | b'B' => Kind::Unsigned,
        b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'a' | b'A' => Kind::Float,
        b's' => Kind::String,
        b'c' => Kind::Char,
        b'p' => Kind::Pointer,
        b'%' => Kind::Percent,
        b'S' => Kind::WideString,
        b'C' => Kind::WideChar,
        b'n' => Kind::Count,
        b'm' => Kind::Errno,
        _ => Kind::Unknown,
    }
}

/// The value of a `const fn` for every byte.
macro_rules! byte_table {
    ($function:ident, $blank:expr) => {{
        let mut table = [$blank; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte] = $function(byte as u8);
            byte += 1;
        }
        table
    }};
}
use byte_table;

/// Reads a `*` and its position. Digits without a `$` are left for the next stage.
#[cfg_attr(not(feature = "small"), inline(always))]
fn star<'f>(text: &mut impl Input<'f>) -> Result<Source, Fault> {
    text.advance();
    let mut ahead = *text;
    let number = number(&mut ahead)?;
    if number == 0 || !ahead.eat(b'$') {
        return Ok(Source::NEXT);
    }
    *text = ahead;
    position(number)
}

#[inline(always)]
fn position(number: u32) -> Result<Source, Fault> {
    if !POSITIONAL {
        Err(Fault::Unsupported)
    } else if number as usize > MAX_POSITION {
        Err(Fault::InvalidFormat)
    } else {
        Ok(Source(number as u16))
    }
}

/// Reads decimal digits; none count as 0.
#[cfg_attr(not(feature = "small"), inline(always))]
fn number<'f>(text: &mut impl Input<'f>) -> Result<u32, Fault> {
    let mut value: u64 = 0;
    while let digit @ b'0'..=b'9' = text.peek() {
        value = value * 10 + u64::from(digit - b'0');
        if value > i32::MAX as u64 {
            return Err(Fault::Overflow);
        }
        text.advance();
    }
    Ok(value as u32)
}

#[inline(always)]
fn length<'f>(dialect: &impl Dialect, text: &mut impl Input<'f>) -> Result<Length, Fault> {
    Ok(if text.eat(b'l') {
        if text.eat(b'l') { Length::LongLong } else { Length::Long }
    } else if text.eat(b'h') {
        if text.eat(b'h') { Length::Char } else { Length::Short }
    } else if text.eat(b'z') || text.eat(b't') {
        Length::Size
    } else if text.eat(b'j') {
        Length::Max
    } else if text.eat(b'L') {
        Length::LongDouble
    } else if let Some(own) = dialect.own_length(text) {
        own
    } else if text.eat(b'w') {
        bit_width(text)?
    } else {
        Length::Int
    })
}

/// Reads the rest of C23's `wN` or `wfN`.
#[inline(always)]
fn bit_width<'f>(text: &mut impl Input<'f>) -> Result<Length, Fault> {
    core::hint::cold_path();
    let is_fast = text.eat(b'f');
    if text.peek() == b'0' {
        return Err(Fault::InvalidFormat);
    }
    match number(text) {
        Ok(8) => Ok(Length::Char),
        Ok(16 | 32) if is_fast => Ok(FAST_INTEGER),
        Ok(16) => Ok(Length::Short),
        Ok(32) => Ok(Length::Int),
        Ok(64) => Ok(Length::Max),
        _ => Err(Fault::InvalidFormat),
    }
}
