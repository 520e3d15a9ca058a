//! Arguments from a slice of typed values, checked against the format.

#![forbid(unsafe_code)]

use core::ffi::{CStr, c_int};

use super::arguments::{Arguments, Character};
use crate::abi::Slot;
use crate::fault::Fault;
use crate::syntax::{Kind, Length, Spec};
use crate::value::{CountTarget, LongDouble, Text, Value, WideStr};

/// One typed argument. Most Rust values become one with `.into()`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Arg<'a> {
    /// For the integer conversions, `%c`, `%lc` and `*`.
    Int(i64),
    /// For the same conversions as [`Arg::Int`].
    Uint(u64),
    /// For the float conversions, with or without `L`.
    Double(f64),
    /// For the float conversions with `L`.
    LongDouble(LongDouble),
    /// For `%c` and `%lc`, which print it as UTF-8.
    Char(char),
    /// For `%s`. Every byte is printed, zeros too.
    Bytes(&'a [u8]),
    /// For `%ls`.
    WideString(WideStr<'a>),
    /// For `%p`.
    Pointer(*const ()),
}

macro_rules! arg_from {
    ($($($source:ty),+ => |$value:ident| $arg:expr;)+) => {$($(
        impl<'a> From<$source> for Arg<'a> {
            fn from($value: $source) -> Self {
                $arg
            }
        }
    )+)+};
}

arg_from! {
    i8, i16, i32, i64, isize => |value| Self::Int(value as i64);
    u8, u16, u32, u64, usize => |value| Self::Uint(value as u64);
    f32 => |value| Self::Double(value.into());
    f64 => |value| Self::Double(value);
    LongDouble => |value| Self::LongDouble(value);
    char => |value| Self::Char(value);
    &'a [u8] => |value| Self::Bytes(value);
    &'a str => |value| Self::Bytes(value.as_bytes());
    &'a CStr => |value| Self::Bytes(value.to_bytes());
    WideStr<'a> => |value| Self::WideString(value);
}

#[cfg(feature = "alloc")]
arg_from! {
    &'a alloc::string::String => |value| Self::Bytes(value.as_bytes());
}

impl<'a, const N: usize> From<&'a [u8; N]> for Arg<'a> {
    fn from(value: &'a [u8; N]) -> Self {
        Self::Bytes(value)
    }
}

impl<T> From<*const T> for Arg<'_> {
    fn from(value: *const T) -> Self {
        Self::Pointer(value.cast())
    }
}

impl<T> From<*mut T> for Arg<'_> {
    fn from(value: *mut T) -> Self {
        value.cast_const().into()
    }
}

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

#[inline]
fn integer(arg: &Arg<'_>) -> Result<i128, Fault> {
    match *arg {
        Arg::Int(value) => Ok(value.into()),
        Arg::Uint(value) => Ok(value.into()),
        _ => Err(Fault::WrongType),
    }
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

    fn place(&self) -> usize {
        self.next
    }

    fn after(mark: usize, _: Slot) -> usize {
        mark + 1
    }

    #[inline]
    fn seek(&mut self, mark: usize) {
        self.next = mark;
    }

    #[inline]
    fn amount(&mut self) -> Result<c_int, Fault> {
        c_int::try_from(integer(self.take()?)?).map_err(|_| Fault::OutOfRange)
    }

    /// The value itself, except where `h` narrows it or an unsigned conversion wraps it.
    #[inline]
    fn sign_and_magnitude(&mut self, spec: &Spec) -> Result<(bool, u64), Fault> {
        let (value, is_signed) = (integer(self.take()?)?, spec.kind == Kind::Signed);
        if matches!(spec.length, Length::Char | Length::Short) {
            return Ok(spec.length.sign_and_magnitude(value as u64, is_signed));
        } else if !is_signed && value < 0 {
            core::hint::cold_path();
            return Ok((false, bits_of(value, spec.length.size())?));
        }
        let (is_negative, bits) = (value < 0, value as u64);
        Ok((is_negative, core::hint::select_unpredictable(is_negative, bits.wrapping_neg(), bits)))
    }

    #[inline]
    fn double(&mut self) -> Result<f64, Fault> {
        let Arg::Double(value) = *self.take()? else { return Err(Fault::WrongType) };
        Ok(value)
    }

    #[inline]
    fn long_double(&mut self) -> Result<LongDouble, Fault> {
        match *self.take()? {
            Arg::LongDouble(value) => Ok(value),
            Arg::Double(value) => Ok(LongDouble::Binary64(value)),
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
