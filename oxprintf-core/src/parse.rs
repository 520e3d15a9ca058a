//! Reads one conversion specification from the format. It never touches an argument.

#![forbid(unsafe_code)]

use crate::config::{FAST, POSITIONAL};
use crate::dialect::Dialect;
use crate::fault::Fault;
use crate::input::Input;
use crate::spec::{Flags, Kind, Length, Spec};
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
    if !FAST || kind(text.peek()) == Kind::Unknown {
        spec.length = length(dialect, text)?;
    }
    spec.letter = text.peek();
    spec.kind = match kind(spec.letter) {
        Kind::String if spec.length.is_wide() => Kind::WideString,
        Kind::Char if spec.length.is_wide() => Kind::WideChar,
        other => other,
    };
    text.advance();
    *format = *text;
    dialect.refine(spec);
    Ok(())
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
    // In the order of their bits.
    Flags::from_bits_retain(1 << index_in(b"-+ 0'#I", byte) & 0x7f)
}

#[inline(always)]
fn kind(letter: u8) -> Kind {
    static TABLE: [Kind; 256] = byte_table!(kind_of, Kind::Unknown);
    if FAST { TABLE[usize::from(letter)] } else { kind_of(letter) }
}

const fn kind_of(letter: u8) -> Kind {
    use Kind::*;
    const LETTERS: &[u8] = b"diuoxXbBscp%SCnm";
    #[rustfmt::skip]
    const KINDS: &[Kind] = &[
        Signed, Signed, Unsigned, Unsigned, Unsigned, Unsigned, Unsigned, Unsigned,
        String, Char, Pointer, Percent, WideString, WideChar, Count, Errno, Unknown,
    ];
    let index = index_in(LETTERS, letter);
    match letter | 0x20 {
        b'a' | b'e'..=b'g' => Float,
        _ if index < KINDS.len() => KINDS[index],
        _ => Unknown,
    }
}

/// Where `byte` stands in `bytes`, or their length. A search is smaller than a `match`.
#[cfg_attr(feature = "small", inline(never))]
#[cfg_attr(not(feature = "small"), inline(always))]
const fn index_in(bytes: &[u8], byte: u8) -> usize {
    let mut index = 0;
    while index < bytes.len() && bytes[index] != byte {
        index += 1;
    }
    index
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
    (number as usize <= MAX_POSITION).then_some(Source(number as u16)).ok_or(Fault::InvalidFormat)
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
    if let Some(own) = dialect.own_length(text) {
        return Ok(own);
    }
    use Length::*;
    let first = text.peek();
    let index = index_in(b"lhztjL", first);
    let Some(&once) = [Long, Short, Size, Size, Max, LongDouble].as_slice().get(index) else {
        return if text.eat(b'w') { bit_width(text) } else { Ok(Int) };
    };
    text.advance();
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
