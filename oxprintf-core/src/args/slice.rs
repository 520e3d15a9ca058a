//! Arguments from a slice of typed values, checked against the format.

#![forbid(unsafe_code)]

use core::ffi::c_int;

use super::arg::Arg;
use super::arguments::{Arguments, Character};
use super::float::LongDouble;
use super::text::Text;
use super::value::{CountTarget, RustValue, Value};
use super::wide_str::WideStr;
use crate::fault::Fault;
use crate::parse::{ArgumentType, Kind, Length, Slot, Spec};

pub struct SliceArguments<'s, 'a> {
    all: &'s [Arg<'a>],
    next: usize,
}

impl<'s, 'a> SliceArguments<'s, 'a> {
    pub fn new(all: &'s [Arg<'a>]) -> Self {
        Self { all, next: 0 }
    }

    #[inline]
    fn take(&mut self) -> Result<&'s Arg<'a>, Fault> {
        let arg = self.all.get(self.next).ok_or(Fault::MissingArgument)?;
        self.next += 1;
        Ok(arg)
    }
}

/// The value of any integer, or one that is as far out of every range of C's.
#[inline]
fn integer(arg: &Arg<'_>) -> Result<i128, Fault> {
    match *arg {
        Arg::Int(value) | Arg::NarrowInt { value, .. } => Ok(value.into()),
        Arg::Uint(value) => Ok(value.into()),
        Arg::Int128(value) => Ok(value),
        Arg::Uint128(value) => Ok(value.try_into().unwrap_or(i128::MAX)),
        _ => Err(Fault::WrongType),
    }
}

/// Whether an integer is printed as negative, and its magnitude. That is the value itself, except
/// where `h` narrows it or an unsigned conversion wraps it.
fn as_printed(arg: &Arg<'_>, length: Length, is_signed: bool) -> Result<(bool, u128), Fault> {
    let value = integer(arg)?;
    let (bits, own_size) = match *arg {
        Arg::Uint128(bits) => (bits, size_of::<u128>()),
        Arg::Int128(_) => (value as u128, size_of::<i128>()),
        Arg::NarrowInt { size, .. } => (value as u128, size.into()),
        _ => (value as u128, size_of::<i64>()),
    };
    Ok(match length {
        Length::Char | Length::Short => {
            let (is_negative, magnitude) = length.sign_and_magnitude(bits as u64, is_signed);
            (is_negative, magnitude.into())
        }
        _ if value >= 0 => (false, bits),
        _ if is_signed => (true, value.unsigned_abs()),
        _ => {
            let size = if length == Length::Int { own_size } else { own_size.max(length.size()) };
            (false, bits & u128::MAX >> (128 - 8 * size))
        }
    })
}

/// The same, for an integer that [`rust_value`] has left.
#[cold]
#[inline(never)]
fn as_printed_in_64_bits(
    arg: &Arg<'_>,
    length: Length,
    is_signed: bool,
) -> Result<(bool, u64), Fault> {
    as_printed(arg, length, is_signed)
        .map(|(is_negative, magnitude)| (is_negative, magnitude as u64))
}

/// The text of `format_args!`, a string for `%ls`, or an integer that neither an `i64` nor a `u64` holds.
#[cold]
#[inline(never)]
fn rust_value<'a>(arg: &Arg<'a>, spec: Spec) -> Option<RustValue<'a>> {
    match (*arg, spec.kind) {
        (Arg::Formatted(text), Kind::String | Kind::WideString) => {
            return Some(RustValue::Formatted(text));
        }
        (Arg::Bytes(bytes), Kind::WideString) => {
            return str::from_utf8(bytes).ok().map(RustValue::Text);
        }
        _ => {}
    }
    let (is_negative, magnitude) = as_printed(arg, spec.length, spec.kind == Kind::Signed).ok()?;
    let most = if is_negative { i64::MIN.unsigned_abs() } else { u64::MAX };
    (spec.kind.is_integer() && magnitude > most.into())
        .then_some(RustValue::Integer(is_negative, magnitude))
}

/// The bits of an integer that C could pass in `size` bytes, as signed or as unsigned.
fn bits_of(value: i128, size: usize) -> Result<u64, Fault> {
    let span: i128 = 1 << (8 * size);
    (-span / 2..span)
        .contains(&value)
        .then_some((value & (span - 1)) as u64)
        .ok_or(Fault::OutOfRange)
}

impl<'a> Arguments<'a> for SliceArguments<'_, 'a> {
    type Mark = usize;
    const ARE_TYPED: bool = true;

    fn place(&self) -> usize {
        self.next
    }

    /// All are alike, and each use of one checks its type.
    fn slot(_: &usize, _: ArgumentType) -> Result<Slot, Fault> {
        Ok(Slot::Word)
    }

    fn after(mark: usize, _: Slot) -> usize {
        mark + 1
    }

    #[inline]
    fn seek(&mut self, mark: usize) {
        self.next = mark;
    }

    #[inline]
    fn rust_value(&mut self, spec: &Spec) -> Option<RustValue<'a>> {
        let arg = self.all.get(self.next)?;
        let is_rusts = matches!(arg, Arg::Int128(_) | Arg::Uint128(_) | Arg::Formatted(_));
        if !is_rusts && spec.kind != Kind::WideString {
            return None;
        }
        rust_value(arg, spec.copied()).inspect(|_| self.next += 1)
    }

    #[inline]
    fn is_at_f32(&self) -> bool {
        matches!(self.all.get(self.next), Some(Arg::Float(_)))
    }

    #[inline]
    fn amount(&mut self) -> Result<c_int, Fault> {
        c_int::try_from(integer(self.take()?)?).map_err(|_| Fault::OutOfRange)
    }

    #[inline]
    fn sign_and_magnitude(&mut self, spec: &Spec) -> Result<(bool, u64), Fault> {
        let (arg, is_signed) = (self.take()?, spec.kind == Kind::Signed);
        let is_whole = !matches!(spec.length, Length::Char | Length::Short);
        match *arg {
            Arg::Uint(value) if is_whole => Ok((false, value)),
            Arg::Int(value) | Arg::NarrowInt { value, .. }
                if is_whole && (is_signed || value >= 0) =>
            {
                Ok((value < 0, value.unsigned_abs()))
            }
            _ => as_printed_in_64_bits(arg, spec.length, is_signed),
        }
    }

    #[inline]
    fn double(&mut self) -> Result<f64, Fault> {
        match *self.take()? {
            Arg::Double(value) => Ok(value),
            Arg::Float(value) => Ok(value.into()),
            _ => Err(Fault::WrongType),
        }
    }

    #[inline]
    fn long_double(&mut self) -> Result<LongDouble, Fault> {
        match *self.take()? {
            Arg::LongDouble(value) => Ok(value),
            Arg::Double(value) => Ok(LongDouble::Binary64(value)),
            Arg::Float(value) => Ok(LongDouble::Binary64(value.into())),
            _ => Err(Fault::WrongType),
        }
    }

    #[inline]
    fn char(&mut self) -> Result<Character, Fault> {
        match self.take()? {
            &Arg::Char(value) if value.is_ascii() => Ok(Character::Byte(value as u8)),
            &Arg::Char(value) => Ok(Character::Unicode(value)),
            other => Ok(Character::Byte(bits_of(integer(other)?, 1)? as u8)),
        }
    }

    #[inline]
    fn wide_char(&mut self) -> Result<u32, Fault> {
        match self.take()? {
            &Arg::Char(value) => Ok(value.into()),
            other => Ok(bits_of(integer(other)?, 4)? as u32),
        }
    }

    #[inline]
    fn pointer(&mut self) -> Result<*const (), Fault> {
        let Arg::Pointer(value) = *self.take()? else { return Err(Fault::WrongType) };
        Ok(value)
    }

    #[inline]
    fn string(&mut self) -> Result<Option<Text<'a>>, Fault> {
        let Arg::Bytes(bytes) = *self.take()? else { return Err(Fault::WrongType) };
        Ok(Some(Text::new(bytes)))
    }

    #[inline]
    fn wide_string(&mut self) -> Result<Option<WideStr<'a>>, Fault> {
        let Arg::WideString(value) = *self.take()? else { return Err(Fault::WrongType) };
        Ok(Some(value))
    }

    fn counted_string(&mut self, _: &Spec) -> Result<Value<'a>, Fault> {
        Err(Fault::Unsupported)
    }

    fn count_target(&mut self, _: Length) -> Result<CountTarget<'a>, Fault> {
        Err(Fault::CountRefused)
    }
}
