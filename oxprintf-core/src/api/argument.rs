//! The pieces that [`format`](crate::format) hands to a handler.

use core::ffi::{
    CStr, c_char, c_int, c_long, c_longlong, c_schar, c_short, c_uchar, c_uint, c_ulong,
    c_ulonglong, c_ushort,
};
use core::fmt;

pub use crate::args::{LongDouble, WideStr, WideUnit};
pub use crate::parse::Flags;

/// One piece of a format: a run of literal text, or a conversion with its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Argument<'a> {
    /// The flags. A negative `*` width arrives as [`Flags::LEFT_ALIGN`].
    pub flags: Flags,
    /// The least length of the field, or 0.
    pub width: c_int,
    /// The precision, if there is one. It is not negative, except that a float may have
    /// [`SHORTEST`](crate::typed::SHORTEST) or [`SHORTEST_FLOAT`](crate::typed::SHORTEST_FLOAT).
    pub precision: Option<c_int>,
    /// The conversion and its value.
    pub specifier: Specifier<'a>,
}

impl<'a> From<Specifier<'a>> for Argument<'a> {
    fn from(specifier: Specifier<'a>) -> Self {
        Self { flags: Flags::empty(), width: 0, precision: None, specifier }
    }
}

/// A conversion and its value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Specifier<'a> {
    /// `%%`
    Percent,
    /// `%d` and `%i`
    Int(SignedInt),
    /// `%u`
    Uint(UnsignedInt),
    /// `%o`
    Octal(UnsignedInt),
    /// `%f`, `%e`, `%g`, `%a` and their capitals.
    Double {
        /// The value.
        value: f64,
        /// The style.
        format: DoubleFormat,
    },
    /// Literal text, and any other text without a terminator: a `%s` that its precision cut, the
    /// spelling of a null string, `%m`, and the echo of an unknown conversion.
    ///
    /// Where the precision of a [`typed`](crate::typed) call ends inside a character, the text goes on to
    /// the end of that character, so that a handler can tell.
    Bytes(&'a [u8]),
    /// `%s`
    String(&'a CStr),
    /// `%c`
    Char(c_char),
    /// `%x`
    Hex(UnsignedInt),
    /// `%X`
    UpperHex(UnsignedInt),
    /// `%p`
    Pointer(*const ()),
    /// `%n`: the count so far, and where the caller wants it. Nothing is stored unless the handler
    /// stores it, which is dangerous if the format is not trusted.
    WriteBytesWritten(c_int, *const c_int),
    /// `%n` with a target that is not the size of an `int`, such as `%hhn` or `%lln`.
    WriteBytesWrittenSized {
        /// The count so far.
        count: c_int,
        /// Where the caller wants it.
        target: *mut (),
        /// The size of the integer there, in bytes.
        size: usize,
    },
    /// `%b`
    Binary(UnsignedInt),
    /// `%B`
    UpperBinary(UnsignedInt),
    /// The float conversions with `L`.
    LongDouble {
        /// The value.
        value: LongDouble,
        /// The style.
        format: DoubleFormat,
    },
    /// `%lc` and `%C`: a code point, which need not be a valid character.
    WideChar(u32),
    /// `%ls` and `%S`. With a precision, it holds only the characters that fit.
    WideString(WideStr<'a>),
    /// `%d` and `%i` of a value above `i64::MAX`, which only [`typed`](crate::typed) can give.
    LargeInt(u64),
}

/// The style of a float conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DoubleFormat {
    /// `%f`
    Normal,
    /// `%F`
    UpperNormal,
    /// `%e`
    Scientific,
    /// `%E`
    UpperScientific,
    /// `%g`
    Auto,
    /// `%G`
    UpperAuto,
    /// `%a`
    Hex,
    /// `%A`
    UpperHex,
}

impl DoubleFormat {
    /// Whether its letter is a capital.
    pub fn is_upper(self) -> bool {
        self.letter().is_ascii_uppercase()
    }

    /// The same style in upper or lower case.
    pub fn set_upper(self, upper: bool) -> Self {
        let letter = self.letter().to_ascii_lowercase();
        Self::from_letter(if upper { letter.to_ascii_uppercase() } else { letter })
    }

    pub(super) fn letter(self) -> u8 {
        b"fFeEgGaA"[self as usize]
    }

    pub(super) fn from_letter(letter: u8) -> Self {
        match letter {
            b'f' => Self::Normal,
            b'F' => Self::UpperNormal,
            b'e' => Self::Scientific,
            b'E' => Self::UpperScientific,
            b'g' => Self::Auto,
            b'G' => Self::UpperAuto,
            b'a' => Self::Hex,
            _ => Self::UpperHex,
        }
    }
}

macro_rules! integer_argument {
    (
        $(#[$doc:meta])* $name:ident as $widest:ty, shown by $($style:ident),+;
        $($(#[$variant_doc:meta])* $variant:ident($type:ty),)+
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant($type),)+
        }

        impl From<$name> for $widest {
            #[allow(clippy::unnecessary_cast)]
            fn from(integer: $name) -> Self {
                match integer {
                    $($name::$variant(value) => value as Self,)+
                }
            }
        }

        $(impl fmt::$style for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$style::fmt(&<$widest>::from(*self), formatter)
            }
        })+
    };
}

integer_argument! {
    /// A signed integer, as the type that its length modifier names.
    SignedInt as i64, shown by Display;
    /// No modifier.
    Int(c_int),
    /// `hh`
    Char(c_schar),
    /// `h`
    Short(c_short),
    /// `l`
    Long(c_long),
    /// `ll`, `j`, `L` and `q`
    LongLong(c_longlong),
    /// `z` and `t`
    Isize(isize),
}

integer_argument! {
    /// An unsigned integer, as the type that its length modifier names.
    UnsignedInt as u64, shown by Display, LowerHex, UpperHex, Octal, Binary;
    /// No modifier.
    Int(c_uint),
    /// `hh`
    Char(c_uchar),
    /// `h`
    Short(c_ushort),
    /// `l`
    Long(c_ulong),
    /// `ll`, `j`, `L` and `q`
    LongLong(c_ulonglong),
    /// `z` and `t`
    Isize(usize),
}

impl SignedInt {
    /// Whether it is below zero.
    pub fn is_sign_negative(self) -> bool {
        i64::from(self) < 0
    }
}
