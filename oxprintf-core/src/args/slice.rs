//! Arguments from a slice of typed values, checked against the format.

#![forbid(unsafe_code)]

use core::ffi::CStr;

use super::source::Arguments;
use crate::fault::Fault;
use crate::float::LongDouble;
use crate::spec::{Length, Spec};
use crate::va::Slot;
use crate::value::{CountTarget, Text, Value, WideStr};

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
    /// For `%lc`, and for `%c` if it is ASCII.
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

#[cfg(feature = "std")]
arg_from! {
    &'a std::string::String => |value| Self::Bytes(value.as_bytes());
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

    fn take(&mut self) -> Result<Arg<'a>, Fault> {
        let arg = *self.all.get(self.next).ok_or(Fault::MissingArgument)?;
        self.next += 1;
        Ok(arg)
    }
}

/// The bits of an integer that C could pass in `size` bytes, as signed or as unsigned.
fn integer_bits(arg: Arg<'_>, size: usize) -> Result<u64, Fault> {
    let value: i128 = match arg {
        Arg::Int(value) => value.into(),
        Arg::Uint(value) => value.into(),
        _ => return Err(Fault::WrongType),
    };
    let span: i128 = 1 << (8 * size);
    if (-span / 2..span).contains(&value) { Ok(value as u64) } else { Err(Fault::OutOfRange) }
}

impl<'a> Arguments<'a> for SliceArguments<'_, 'a> {
    type Mark = usize;

    fn first(&self) -> usize {
        0
    }

    fn after(mark: usize, _: Slot) -> usize {
        mark + 1
    }

    fn seek(&mut self, mark: usize) {
        self.next = mark;
    }

    fn integer(&mut self, length: Length) -> Result<u64, Fault> {
        integer_bits(self.take()?, length.size().max(Length::Int.size()))
    }

    fn double(&mut self) -> Result<f64, Fault> {
        let Arg::Double(value) = self.take()? else { return Err(Fault::WrongType) };
        Ok(value)
    }

    fn long_double(&mut self) -> Result<LongDouble, Fault> {
        match self.take()? {
            Arg::LongDouble(value) => Ok(value),
            Arg::Double(value) => Ok(LongDouble::Binary64(value)),
            _ => Err(Fault::WrongType),
        }
    }

    fn char(&mut self) -> Result<u8, Fault> {
        match self.take()? {
            Arg::Char(value) if value.is_ascii() => Ok(value as u8),
            Arg::Char(_) => Err(Fault::OutOfRange),
            other => integer_bits(other, 1).map(|bits| bits as u8),
        }
    }

    fn wide_char(&mut self) -> Result<u32, Fault> {
        match self.take()? {
            Arg::Char(value) => Ok(value.into()),
            other => integer_bits(other, 4).map(|bits| bits as u32),
        }
    }

    fn pointer(&mut self) -> Result<*const (), Fault> {
        let Arg::Pointer(value) = self.take()? else { return Err(Fault::WrongType) };
        Ok(value)
    }

    fn string(&mut self) -> Result<Option<Text<'a>>, Fault> {
        let Arg::Bytes(bytes) = self.take()? else { return Err(Fault::WrongType) };
        Ok(Some(Text::new(bytes)))
    }

    fn wide_string(&mut self) -> Result<Option<WideStr<'a>>, Fault> {
        let Arg::WideString(value) = self.take()? else { return Err(Fault::WrongType) };
        Ok(Some(value))
    }

    fn counted_string(&mut self, _: &Spec) -> Result<Value<'a>, Fault> {
        Err(Fault::Unsupported)
    }

    fn count_target(&mut self, _: Length) -> Result<CountTarget<'a>, Fault> {
        Err(Fault::CountRefused)
    }
}
