//! Reads one conversion specification from the format. It never touches an argument.

#![forbid(unsafe_code)]

use crate::config::{FAST, POSITIONAL};
use crate::dialect::Dialect;
use crate::fault::Fault;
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
    /// Whether it has neither a `*` nor a position.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.value.0 | self.width.0 | self.precision.0 == 0
    }

    /// The arguments that it takes, in C's order, each with its label. `value` is `None` for a
    /// conversion that takes none.
    #[inline(always)]
    pub fn arguments<T: Copy>(
        &self,
        star: T,
        value: Option<T>,
    ) -> impl Iterator<Item = (Source, T)> {
        let starred = |source: Source| source.is_given().then_some((source, star));
        [starred(self.width), starred(self.precision), value.map(|value| (self.value, value))]
            .into_iter()
            .flatten()
    }

    /// Whether it names any argument by position.
    #[inline(always)]
    pub fn is_positional(&self) -> bool {
        POSITIONAL && Source(self.value.0 | self.width.0 | self.precision.0).index().is_some()
    }
}

/// Parses the conversion that follows a `%`, and moves `text` past it.
#[inline(always)]
pub fn parse<D: Dialect>(dialect: &D, text: &mut &[u8]) -> Result<Directive, Fault> {
    let letter = peek(text);
    let mut directive = Directive {
        spec: Spec::bare(kind(letter), letter),
        value: Source::NONE,
        width: Source::NONE,
        precision: Source::NONE,
    };
    if !FAST || directive.spec.kind == Kind::Unknown {
        options::<D>(text, &mut directive)?;
        let spec = &mut directive.spec;
        spec.kind = kind(peek(text));
        if spec.kind == Kind::Unknown {
            spec.length = length(dialect, text)?;
            spec.kind = match kind(peek(text)) {
                Kind::String if spec.length.is_wide() => Kind::WideString,
                Kind::Char if spec.length.is_wide() => Kind::WideChar,
                other => other,
            };
        }
        spec.letter = peek(text);
    }
    skip(text, 1);
    dialect.refine(&mut directive.spec);
    Ok(directive)
}

/// Reads the position, flags, width and precision: all that comes before the length modifier.
#[inline(always)]
fn options<D: Dialect>(text: &mut &[u8], directive: &mut Directive) -> Result<(), Fault> {
    let spec = &mut directive.spec;
    // What looked like flags and a width may turn out to be a position; then they come again.
    while peek(text) != b'.' {
        spec.flags = flags::<D>(text);
        if eat(text, b'*') {
            directive.width = star(text)?;
            break;
        }
        spec.width = number(text)?;
        let is_position = peek(text) == b'$'
            && spec.width != 0
            && spec.flags.difference(Flags::PREPEND_ZERO).is_empty()
            && !directive.value.is_given();
        if !is_position {
            break;
        }
        directive.value = position(spec.width)?;
        (spec.flags, spec.width) = (Flags::empty(), 0);
        skip(text, 1);
    }
    if spec.has(Flags::LEFT_ALIGN) {
        spec.flags.remove(Flags::PREPEND_ZERO);
    }
    if eat(text, b'.') {
        if eat(text, b'*') {
            directive.precision = star(text)?;
        } else {
            spec.precision = Some(number(text)?);
        }
    }
    Ok(())
}

/// Moves `text` from just after a `%` to where a length modifier would start.
pub fn skip_options<D: Dialect>(text: &mut &[u8]) -> Result<(), Fault> {
    let spec = Spec::bare(Kind::Unknown, 0);
    let none = Source::NONE;
    options::<D>(text, &mut Directive { spec, value: none, width: none, precision: none })
}

/// Moves `text` just past its next `%`, or returns false when there is none.
pub fn skip_literal(text: &mut &[u8]) -> bool {
    while let [byte, rest @ ..] = *text {
        *text = rest;
        if *byte == b'%' {
            return true;
        }
    }
    false
}

#[inline(always)]
fn flags<D: Dialect>(text: &mut &[u8]) -> Flags {
    static TABLE: [Flags; 256] = byte_table!(flag_of, Flags::empty());
    let mut flags = Flags::empty();
    loop {
        let byte = peek(text);
        let flag = D::FLAGS & if FAST { TABLE[usize::from(byte)] } else { flag_of(byte) };
        if flag.is_empty() {
            return flags;
        }
        flags |= flag;
        skip(text, 1);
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

/// Reads what may follow a `*`. Digits without a `$` are left for the next stage.
#[cfg_attr(not(feature = "small"), inline(always))]
fn star(text: &mut &[u8]) -> Result<Source, Fault> {
    let mut ahead = *text;
    let number = number(&mut ahead)?;
    if number == 0 || !eat(&mut ahead, b'$') {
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
fn number(text: &mut &[u8]) -> Result<u32, Fault> {
    let mut value: u32 = 0;
    while let [digit @ b'0'..=b'9', rest @ ..] = *text {
        let next = u64::from(value) * 10 + u64::from(digit - b'0');
        if next > i32::MAX as u64 {
            return Err(Fault::Overflow);
        }
        (value, *text) = (next as u32, rest);
    }
    Ok(value)
}

#[inline(always)]
fn length<D: Dialect>(dialect: &D, text: &mut &[u8]) -> Result<Length, Fault> {
    let (length, size) = match *text {
        [b'l', b'l', ..] => (Length::LongLong, 2),
        [b'l', ..] => (Length::Long, 1),
        [b'h', b'h', ..] => (Length::Char, 2),
        [b'h', ..] => (Length::Short, 1),
        [b'z' | b't', ..] => (Length::Size, 1),
        [b'j', ..] => (Length::Max, 1),
        [b'L', ..] => (Length::LongDouble, 1),
        other => match dialect.own_length(other) {
            Some(own) => own,
            None if eat(text, b'w') => return bit_width(text),
            None => (Length::Int, 0),
        },
    };
    skip(text, size);
    Ok(length)
}

/// Reads the rest of C23's `wN` or `wfN`.
#[inline(always)]
fn bit_width(text: &mut &[u8]) -> Result<Length, Fault> {
    let is_fast = eat(text, b'f');
    if peek(text) == b'0' {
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

#[inline(always)]
fn peek(text: &[u8]) -> u8 {
    text.first().copied().unwrap_or(0)
}

#[inline(always)]
fn skip(text: &mut &[u8], count: usize) {
    *text = text.get(count..).unwrap_or(text);
}

#[inline(always)]
fn eat(text: &mut &[u8], byte: u8) -> bool {
    let found = peek(text) == byte;
    if found {
        skip(text, 1);
    }
    found
}
