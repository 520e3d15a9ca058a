//! The visitor that turns each piece of a format into an [`Argument`] for a handler.

use core::ffi::{c_char, c_int};

use super::argument::{Argument, DoubleFormat, SignedInt, Specifier, UnsignedInt};
use super::os_error::OsError;
use crate::args::{Arguments, Value};
use crate::convert::digits::Base;
use crate::convert::{self, multibyte};
use crate::engine::{self, Visitor};
use crate::fault::Fault;
use crate::features::SHORTEST_DIGITS;
use crate::host::{ErrorText, Host, Portable};
use crate::parse::{Flags, Input, Kind, Length, Spec};
use crate::writer::Writer;

/// Gives all of `format` to a visitor that has a handler do the writing.
pub fn walk<'a, 'f>(
    host: impl Host,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
    visitor: impl Visitor<'a>,
) -> Result<(), Fault> {
    // The loop's own writer stays empty.
    Writer::capture::<0, _, _>(
        |out| engine::walk(out, host, format, args, visitor),
        |result, _| result,
    )
}

/// The piece for a conversion.
pub fn with_options<'a>(spec: &Spec, specifier: Specifier<'a>) -> Result<Argument<'a>, Fault> {
    Ok(Argument {
        flags: Flags::from_bits_truncate(spec.flags.bits()),
        width: c_int::try_from(spec.width).map_err(|_| Fault::Overflow)?,
        precision: (spec.precision >= 0 || (SHORTEST_DIGITS && spec.is_shortest()))
            .then_some(spec.precision),
        specifier,
    })
}

pub struct Pieces<'h> {
    handler: &'h mut dyn FnMut(Argument<'_>) -> c_int,
    os_error: OsError,
    pub written: c_int,
}

impl<'h> Pieces<'h> {
    pub fn new(handler: &'h mut dyn FnMut(Argument<'_>) -> c_int, os_error: OsError) -> Self {
        Self { handler, os_error, written: 0 }
    }

    pub fn call_handler(&mut self, argument: Argument<'_>) -> Result<(), Fault> {
        let count @ 0.. = (self.handler)(argument) else { return Err(Fault::Output) };
        self.written = self.written.checked_add(count).ok_or(Fault::Overflow)?;
        Ok(())
    }

    fn echo(&mut self, spec: Spec) -> Result<(), Fault> {
        // Room for every flag and two numbers of ten digits.
        Writer::capture::<32, _, _>(
            |out| convert::general(out, Portable, &mut { spec }, Value::Unknown),
            |_, text| self.call_handler(Specifier::Bytes(text).into()),
        )
    }
}

/// Wraps an integer in the variant for its length modifier, if it fits that. A typed one may not.
macro_rules! sized {
    ($type:ident, $length:expr, $value:expr) => {
        match $length {
            Length::Int => $value.try_into().ok().map($type::Int),
            Length::Char => $value.try_into().ok().map($type::Char),
            Length::Short => $value.try_into().ok().map($type::Short),
            Length::Long => $value.try_into().ok().map($type::Long),
            Length::Size => $value.try_into().ok().map($type::Isize),
            Length::Max | Length::LongLong | Length::LongDouble => None,
        }
        .unwrap_or($type::LongLong($value))
    };
}

impl<'a> Visitor<'a> for &mut Pieces<'_> {
    fn literal<'f>(
        &mut self,
        _: &mut Writer<'_>,
        format: &mut impl Input<'f>,
    ) -> Result<(), Fault> {
        let text = format.take_literal();
        if !text.is_empty() {
            self.call_handler(Specifier::Bytes(text).into())?;
        }
        Ok(())
    }

    #[inline(never)]
    #[allow(clippy::useless_conversion, reason = "the size of `long` differs by target")]
    fn field(
        &mut self,
        _: &mut Writer<'_>,
        spec: &mut Spec,
        value: Value<'a>,
    ) -> Result<(), Fault> {
        let (format, mut message) = (DoubleFormat::from_letter(spec.letter), [0; _]);
        let cut = |text| Specifier::Bytes(spec.cut(text));
        let specifier = match value {
            Value::Integer(false, value)
                if spec.kind == Kind::Signed && value > i64::MAX as u64 =>
            {
                Specifier::LargeInt(value)
            }
            Value::Integer(is_negative, value) if spec.kind == Kind::Signed => {
                let value = if is_negative { value.wrapping_neg() } else { value } as i64;
                Specifier::Int(sized!(SignedInt, spec.length, value))
            }
            Value::Integer(_, value) => (match Base::of(spec) {
                Base::Decimal => Specifier::Uint,
                Base::Octal => Specifier::Octal,
                Base::Hexadecimal if spec.letter == b'X' => Specifier::UpperHex,
                Base::Hexadecimal => Specifier::Hex,
                Base::Binary if spec.letter == b'B' => Specifier::UpperBinary,
                Base::Binary => Specifier::Binary,
            })(sized!(UnsignedInt, spec.length, value)),
            Value::Double(value) => Specifier::Double { value, format },
            Value::LongDouble(value) => Specifier::LongDouble { value, format },
            Value::String(Some(text)) => {
                text.cut(spec.limit()).as_c_str().map_or_else(Specifier::Bytes, Specifier::String)
            }
            Value::String(None) | Value::WideString(None) => {
                cut(Portable.null_string(spec.limit()))
            }
            Value::Char(byte) => Specifier::Char(byte as c_char),
            Value::Pointer(pointer) => Specifier::Pointer(pointer),
            // Measured now, since safe code must not be able to read on past the precision.
            Value::WideString(Some(text)) => {
                Specifier::WideString(multibyte::fitting_start(text, spec.limit()))
            }
            Value::WideChar(code_point) => Specifier::WideChar(code_point),
            Value::Count(target) => match target.into_raw() {
                (target, 4) => Specifier::WriteBytesWritten(self.written, target.cast()),
                (target, size) => {
                    Specifier::WriteBytesWrittenSized { count: self.written, target, size }
                }
            },
            Value::Percent => Specifier::Percent,
            Value::Errno => {
                let as_name = spec.has(Flags::ALTERNATE_FORM);
                match self.os_error.text(as_name, &mut message).ok_or(Fault::Unsupported)? {
                    ErrorText::Text(text) => cut(text),
                    ErrorText::Number(number) => Specifier::Int(SignedInt::Int(number as _)),
                }
            }
            Value::Unknown => return self.echo(*spec),
        };
        self.call_handler(with_options(spec, specifier)?)
    }
}
