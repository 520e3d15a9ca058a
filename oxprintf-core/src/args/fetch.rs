//! Reads the arguments of one conversion.

#![forbid(unsafe_code)]

use super::arguments::{Arguments, Character};
use super::float::LongDouble;
use super::value::Value;
use crate::fault::Fault;
use crate::features::{FLOAT, GNU, HEX_FLOAT, LONG_DOUBLE, PERCENT_N, SHORTEST_DIGITS, WIDE};
use crate::parse::{ArgumentType, Dialect, Directive, Kind, Quirk, SHORTEST_FLOAT, Source, Spec};

/// Reads the arguments of any `*` into the directive's `spec`, and leaves `args` at its value.
/// `select` makes the argument of a source the next one. Without it, they are taken in order.
#[inline(always)]
pub fn read_stars<'a, A: Arguments<'a>>(
    host: impl Dialect,
    args: &mut A,
    Directive { spec, value, width, precision }: &mut Directive,
    mut select: Option<impl FnMut(&mut A, Source)>,
) -> Result<(), Fault> {
    let written = *spec;
    if width.is_given() {
        if let Some(select) = &mut select {
            select(args, *width);
        }
        spec.set_width(args.amount()?);
    }
    if precision.is_given() {
        if let Some(select) = &mut select {
            select(args, *precision);
        }
        spec.precision = args.amount()?;
    }
    if host.has(Quirk::DigitsAfterStar) {
        if width.is_given() && written.width != 0 {
            spec.width = written.width - 1;
        }
        if written.precision >= 0 {
            spec.precision = written.precision;
        }
    }
    if let Some(mut select) = select
        && ArgumentType::of(spec).is_some()
    {
        select(args, *value);
    }
    settle_shortest(host, args, spec)
}

/// Afterwards, a precision that asks for the fewest digits is one that means it. `args` is at the value.
#[inline]
pub fn settle_shortest<'a>(
    host: impl Dialect,
    args: &impl Arguments<'a>,
    spec: &mut Spec,
) -> Result<(), Fault> {
    if FLOAT && spec.is_shortest() {
        core::hint::cold_path();
        if host.has(Quirk::NoShortest) || spec.kind != Kind::Float || spec.style() == b'a' {
            spec.precision = -1;
        } else if !SHORTEST_DIGITS {
            return Err(Fault::Unsupported);
        } else if args.is_at_f32() {
            spec.precision = SHORTEST_FLOAT;
        }
    }
    Ok(())
}

/// Reads the value of one conversion.
///
/// A conversion that is not in this build fails here, so the compiler drops its converter.
#[inline(always)]
pub fn fetch<'a>(
    host: impl Dialect,
    args: &mut impl Arguments<'a>,
    spec: &mut Spec,
) -> Result<Value<'a>, Fault> {
    let has_float = || FLOAT && (HEX_FLOAT || spec.style() != b'a');
    Ok(match spec.kind {
        Kind::Signed | Kind::Unsigned | Kind::Hexadecimal | Kind::Octal | Kind::Binary => {
            let (is_negative, magnitude) = args.sign_and_magnitude(spec)?;
            Value::Integer(is_negative, magnitude)
        }
        Kind::String => Value::String(args.string()?),
        Kind::Char => match args.char()? {
            Character::Byte(byte) => Value::Char(byte),
            Character::Unicode(character) => Value::WideChar(character.into()),
        },
        Kind::Pointer => Value::Pointer(args.pointer()?),
        Kind::Percent => Value::Percent,
        Kind::Float if has_float() && !spec.length.is_long_double() => {
            Value::Double(args.double()?)
        }
        Kind::Float if has_float() && LONG_DOUBLE => {
            let value = args.long_double()?;
            if spec.is_shortest() && !matches!(value, LongDouble::Binary64(_)) {
                return Err(Fault::Unsupported);
            }
            Value::LongDouble(value)
        }
        Kind::WideString if WIDE => Value::WideString(args.wide_string()?),
        Kind::WideChar if WIDE => Value::WideChar(args.wide_char()?),
        Kind::CountedString if host.has(Quirk::CountedStrings) => {
            // Its own length is all that counts.
            spec.precision = -1;
            args.counted_string(spec)?
        }
        Kind::Count if PERCENT_N => Value::Count(args.count_target(spec.length)?),
        Kind::Errno if GNU => Value::Errno,
        Kind::Unknown if GNU => Value::Unknown,
        Kind::Float
        | Kind::WideString
        | Kind::WideChar
        | Kind::CountedString
        | Kind::Count
        | Kind::Errno
        | Kind::Unknown => return Err(Fault::Unsupported),
    })
}
