//! Writes one [`Argument`] as the portable face does.

use crate::api::argument::{Argument, Specifier};
use crate::args::{LongDouble, Text, Value};
use crate::engine::write_value;
use crate::fault::Fault;
use crate::features::{FLOAT, HEX_FLOAT, LONG_DOUBLE, SHORTEST_DIGITS, WIDE};
use crate::host::Portable;
use crate::parse::{Flags, GNU_GRAMMAR, Kind, Length, Spec};
use crate::writer::{Outcome, Sink, Writer};

pub fn convert(sink: &mut impl Sink, mut argument: Argument<'_>, is_for_text: bool) -> Outcome {
    if let Specifier::Bytes(bytes) = &mut argument.specifier
        && is_for_text
        && let Some(length) = argument.precision.and_then(|it| usize::try_from(it).ok())
        && let Some((kept, [0x80..0xc0, ..])) = bytes.split_at_checked(length)
    {
        // The precision ends inside a character, which is left out.
        let first_byte = kept.iter().rposition(|&byte| byte & 0xc0 != 0x80);
        if let Some((whole, [0xc0..=0xff, ..])) =
            first_byte.and_then(|it| kept.split_at_checked(it))
        {
            *bytes = whole;
        }
    }
    Writer::run(sink, |out| write(out, argument))
}

fn write(out: &mut Writer<'_>, argument: Argument<'_>) -> Result<(), Fault> {
    let Some((spec, value)) = lower(argument) else { return Ok(()) };
    let is_built = match value {
        Value::Double(_) | Value::LongDouble(LongDouble::Binary64(_)) if spec.is_shortest() => {
            SHORTEST_DIGITS
        }
        Value::LongDouble(_) if spec.is_shortest() => false,
        Value::Double(_) => FLOAT && (HEX_FLOAT || spec.style() != b'a'),
        Value::LongDouble(_) => LONG_DOUBLE && (HEX_FLOAT || spec.style() != b'a'),
        Value::WideString(_) | Value::WideChar(_) => WIDE,
        _ => true,
    };
    if is_built {
        write_value(out, Portable, &mut { spec }, value)
    } else {
        Err(Fault::Unsupported)
    }
}

/// The engine's form of an argument, or `None` if it has no text.
fn lower(argument: Argument<'_>) -> Option<(Spec, Value<'_>)> {
    let mut spec = Spec {
        flags: argument.flags & Flags::all(),
        length: Length::Max,
        precision: argument.precision.unwrap_or(-1),
        ..Spec::bare(Kind::Unknown, 0)
    };
    spec.set_width(argument.width);
    let string = |bytes| (b's', Value::String(Some(Text::new(bytes))));
    let (letter, value) = match argument.specifier {
        Specifier::Percent => (b'%', Value::Percent),
        Specifier::Int(value) => {
            (b'd', Value::Integer(value.is_sign_negative(), i64::from(value).unsigned_abs()))
        }
        Specifier::LargeInt(value) => (b'd', Value::Integer(false, value)),
        Specifier::Uint(value) => (b'u', Value::Integer(false, value.into())),
        Specifier::Octal(value) => (b'o', Value::Integer(false, value.into())),
        Specifier::Hex(value) => (b'x', Value::Integer(false, value.into())),
        Specifier::UpperHex(value) => (b'X', Value::Integer(false, value.into())),
        Specifier::Binary(value) => (b'b', Value::Integer(false, value.into())),
        Specifier::UpperBinary(value) => (b'B', Value::Integer(false, value.into())),
        Specifier::Double { value, format } => (format.letter(), Value::Double(value)),
        Specifier::LongDouble { value, format } => (format.letter(), Value::LongDouble(value)),
        Specifier::Bytes(bytes) => string(bytes),
        Specifier::String(text) => string(text.to_bytes()),
        Specifier::Char(byte) => (b'c', Value::Char(byte.to_ne_bytes()[0])),
        Specifier::Pointer(pointer) => (b'p', Value::Pointer(pointer)),
        Specifier::WideChar(code_point) => (b'C', Value::WideChar(code_point)),
        Specifier::WideString(text) => (b'S', Value::WideString(Some(text))),
        Specifier::WriteBytesWritten(..) | Specifier::WriteBytesWrittenSized { .. } => return None,
    };
    spec = Spec { letter, kind: GNU_GRAMMAR.role(letter).kind(), ..spec };
    if spec.is_shortest() && spec.style() == b'a' {
        spec.precision = -1;
    }
    Some((spec, value))
}
