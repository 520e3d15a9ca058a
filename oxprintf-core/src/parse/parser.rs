//! Reads one conversion specification: `%`, the options, the length modifier and the letter.

use core::ffi::c_int;

use super::dialect::{Dialect, Quirk};
use super::directive::{Directive, Source};
use super::grammar::Role;
use super::input::Input;
use super::spec::{FAST_BYTE, FAST_INTEGER, Flags, Kind, Length, Spec};
use crate::fault::Fault;
use crate::features::{POSITIONAL, WIDE};

/// Parses what follows a `%` into a blank `directive`, and moves `text` past it.
pub fn parse<'f>(
    host: impl Dialect,
    text: &mut impl Input<'f>,
    directive: &mut Directive,
) -> Result<(), Fault> {
    // A copy can stay in a register.
    let mut cursor = *text;
    let result = parse_inline(host, &mut cursor, directive);
    *text = cursor;
    result
}

/// The body of [`parse`]. The loop of the fast build calls this, so that it has its own copy.
#[inline(always)]
pub fn parse_inline<'f>(
    host: impl Dialect,
    text: &mut impl Input<'f>,
    directive: &mut Directive,
) -> Result<(), Fault> {
    if host.has(Quirk::PercentOnlyInPairs) && text.eat(b'%') {
        directive.spec = Spec::bare(Kind::Percent, b'%');
        return Ok(());
    }
    let mut role = host.grammar().role(text.peek());
    if let Role::Flag(_) | Role::Amount = role {
        options(host, text, directive)?;
        role = host.grammar().role(text.peek());
    }
    ending(host, text, role, &mut directive.spec)
}

/// Moves `text` from just after a `%` to the length modifier.
pub fn skip_options<'f>(host: impl Dialect, text: &mut impl Input<'f>) -> Result<(), Fault> {
    options(host, text, &mut Directive::blank())
}

/// Reads the length modifier and the letter. `role` is that of the next byte.
#[inline(always)]
pub fn ending<'f>(
    host: impl Dialect,
    text: &mut impl Input<'f>,
    role: Role,
    spec: &mut Spec,
) -> Result<(), Fault> {
    spec.kind = match role {
        Role::Letter(kind) => kind,
        role => {
            spec.length = length(host, text, role)?;
            let kind = host.grammar().role(text.peek()).kind();
            if (kind == Kind::String || kind == Kind::Char) && spec.length.is_wide() {
                core::hint::cold_path();
                if !WIDE {
                    return Err(Fault::Unsupported);
                }
                if kind == Kind::String { Kind::WideString } else { Kind::WideChar }
            } else {
                kind
            }
        }
    };
    spec.letter = text.peek();
    text.advance();
    host.refine(spec);
    if host.is_registered(spec.letter) {
        core::hint::cold_path();
        spec.kind = if host.takes(spec.copied()) { Kind::Unknown } else { spec.kind };
    }
    Ok(())
}

/// Reads the position, flags, width and precision: all that comes before the length modifier.
#[inline(always)]
fn options<'f>(
    host: impl Dialect,
    text: &mut impl Input<'f>,
    Directive { spec, value, width, precision }: &mut Directive,
) -> Result<(), Fault> {
    // What looked like flags and a width may turn out to be a position; then they come again.
    loop {
        while let Role::Flag(flag) = host.grammar().role(text.peek()) {
            spec.flags |= flag;
            text.advance();
        }
        spec.width = number(text)?;
        // Only `$`, `*` or `.` could come next among the options, and all are below the letters.
        if text.peek() > b'.' {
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
        *value = Source::position(spec.width)?;
        (spec.flags, spec.width) = (Flags::empty(), 0);
        text.advance();
    }
    if spec.width == 0 && text.eat(b'*') {
        *width = star(text)?;
        if host.has(Quirk::DigitsAfterStar) && text.peek().is_ascii_digit() {
            spec.width = number(text)? + 1;
        }
    }
    if text.eat(b'.') {
        if text.eat(b'*') {
            *precision = star(text)?;
            if !(host.has(Quirk::DigitsAfterStar) && text.peek().is_ascii_digit()) {
                return Ok(());
            }
        }
        spec.precision = number(text)? as c_int;
    }
    Ok(())
}

/// Reads the position after a `*`. Digits without a `$` are left for the next stage.
#[inline]
fn star<'f>(text: &mut impl Input<'f>) -> Result<Source, Fault> {
    if !POSITIONAL {
        return if text.peek().is_ascii_digit() {
            Err(Fault::Unsupported)
        } else {
            Ok(Source::NEXT)
        };
    }
    let mut ahead = *text;
    let number = number(&mut ahead)?;
    if number == 0 || !ahead.eat(b'$') {
        return Ok(Source::NEXT);
    }
    *text = ahead;
    Source::position(number)
}

/// Reads decimal digits; none count as 0.
#[inline(always)]
pub fn number<'f>(text: &mut impl Input<'f>) -> Result<u32, Fault> {
    // The cursor goes by value, so that it can stay in a register even where this is not inlined.
    #[inline]
    fn read<'f, I: Input<'f>>(mut text: I) -> (u32, I) {
        let mut value = 0;
        while let digit @ b'0'..=b'9' = text.peek() {
            if value > LARGEST / 10 {
                return (u32::MAX, text);
            }
            value = 10 * value + u32::from(digit - b'0');
            text.advance();
        }
        (value, text)
    }
    const LARGEST: u32 = c_int::MAX as u32;
    let value;
    (value, *text) = read(*text);
    if value <= LARGEST { Ok(value) } else { Err(Fault::Overflow) }
}

/// Reads the length modifier that starts with a byte of this `role`, if it is one.
#[inline]
fn length<'f>(host: impl Dialect, text: &mut impl Input<'f>, role: Role) -> Result<Length, Fault> {
    if let Role::Length(once) = role {
        text.advance();
        return Ok(match once {
            Length::Long if text.eat(b'l') => Length::LongLong,
            Length::Short if text.eat(b'h') => Length::Char,
            _ => once,
        });
    }
    core::hint::cold_path();
    // The host gets a copy, so that the loop's own cursor can stay in a register.
    let mut ahead = *text;
    let own = host.own_length(&mut ahead);
    *text = ahead;
    match own {
        None if text.eat(b'w') => bit_width(text),
        own => Ok(own.unwrap_or(Length::Int)),
    }
}

/// Whether `text` is at a valid `wN` or `wfN`, before a letter that takes one.
pub fn is_bit_width<'f>(mut text: impl Input<'f>) -> bool {
    text.eat(b'w') && bit_width(&mut text).is_ok() && b"diouxXbBn".contains(&text.peek())
}

/// Reads the rest of C23's `wN` or `wfN`.
#[inline(always)]
fn bit_width<'f>(text: &mut impl Input<'f>) -> Result<Length, Fault> {
    let is_fast = text.eat(b'f');
    Ok(match if text.peek() == b'0' { 0 } else { number(text).unwrap_or(0) } {
        8 if is_fast => FAST_BYTE,
        16 | 32 if is_fast => FAST_INTEGER,
        8 => Length::Char,
        16 => Length::Short,
        32 => Length::Int,
        64 => Length::Max,
        _ => return Err(Fault::InvalidFormat),
    })
}
