//! The argument of a typed call.

#![forbid(unsafe_code)]

use core::ffi::CStr;
use core::fmt;

use super::float::LongDouble;
use super::wide_str::WideStr;

/// One typed argument. Most Rust values become one with `.into()`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Arg<'a> {
    /// For the integer conversions, `%c`, `%lc` and `*`.
    Int(i64),
    /// For the same conversions as [`Arg::Int`].
    Uint(u64),
    /// For the float conversions, with or without `L`.
    Double(f64),
    /// It equals the [`Arg::Double`] of its value, but its [shortest](crate::typed::SHORTEST) digits are
    /// those of an `f32`.
    Float(f32),
    /// For the float conversions with `L`.
    LongDouble(LongDouble),
    /// For `%c` and `%lc`, which print it as UTF-8.
    Char(char),
    /// For `%s`, and if it is UTF-8 for `%ls`. Every byte is printed, zeros too.
    Bytes(&'a [u8]),
    /// For `%ls`.
    WideString(WideStr<'a>),
    /// For `%p`.
    Pointer(*const ()),
    /// A negative `i8`, `i16` or `i32`. It equals the [`Arg::Int`] of its value, but an unsigned
    /// conversion wraps it at its own size.
    #[non_exhaustive]
    NarrowInt {
        /// The value.
        value: i64,
        /// The size of its type, in bytes.
        size: u8,
    },
    /// For the same conversions as [`Arg::Int`].
    Int128(i128),
    /// For the same conversions as [`Arg::Int`].
    Uint128(u128),
    /// For `%s` and `%ls`: the text of `format_args!`, and so of any `Display`. A conversion runs it once.
    /// It equals no other argument.
    ///
    /// A text that is aligned right waits until it fills the width or ends. Past 256 bytes it waits on
    /// the heap. Without the feature `alloc`, such a text fails with `OutOfMemory` if it needs padding.
    Formatted(fmt::Arguments<'a>),
}

impl Arg<'_> {
    /// A signed integer whose type has `size` bytes.
    #[inline]
    pub(crate) fn signed(value: i64, size: usize) -> Self {
        let is_narrow = value < 0 && size < size_of::<i64>();
        if is_narrow { Self::NarrowInt { value, size: size as u8 } } else { Self::Int(value) }
    }
}

impl PartialEq for Arg<'_> {
    fn eq(&self, other: &Self) -> bool {
        use Arg::*;
        match (*self, *other) {
            (Int(a) | NarrowInt { value: a, .. }, Int(b) | NarrowInt { value: b, .. }) => a == b,
            (Uint(a), Uint(b)) => a == b,
            (Double(a), Double(b)) => a == b,
            (Float(a), Float(b)) => a == b,
            (Double(a), Float(b)) | (Float(b), Double(a)) => a == b.into(),
            (LongDouble(a), LongDouble(b)) => a == b,
            (Char(a), Char(b)) => a == b,
            (Bytes(a), Bytes(b)) => a == b,
            (WideString(a), WideString(b)) => a == b,
            (Pointer(a), Pointer(b)) => a == b,
            (Int128(a), Int128(b)) => a == b,
            (Uint128(a), Uint128(b)) => a == b,
            _ => false,
        }
    }
}

macro_rules! arg_from {
    ($($($source:ty),+ => |$value:ident| $arg:expr;)+) => {$($(
        impl<'a> From<$source> for Arg<'a> {
            #[inline]
            fn from($value: $source) -> Self {
                $arg
            }
        }
    )+)+};
}

arg_from! {
    i8, i16, i32, i64, isize => |value| Self::signed(value as i64, size_of_val(&value));
    bool, u8, u16, u32, u64, usize => |value| Self::Uint(value as u64);
    i128 => |value| Self::Int128(value);
    u128 => |value| Self::Uint128(value);
    f32 => |value| Self::Float(value);
    f64 => |value| Self::Double(value);
    LongDouble => |value| Self::LongDouble(value);
    char => |value| Self::Char(value);
    &'a [u8] => |value| Self::Bytes(value);
    &'a str => |value| Self::Bytes(value.as_bytes());
    &'a CStr => |value| Self::Bytes(value.to_bytes());
    WideStr<'a> => |value| Self::WideString(value);
    fmt::Arguments<'a> => |value| Self::Formatted(value);
}

#[cfg(feature = "alloc")]
arg_from! {
    &'a alloc::string::String => |value| Self::Bytes(value.as_bytes());
}

#[cfg(feature = "std")]
arg_from! {
    &'a std::ffi::OsStr, &'a std::ffi::OsString, &'a std::path::Path, &'a std::path::PathBuf
        => |value| Self::Bytes(std::ffi::OsStr::new(value).as_encoded_bytes());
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
