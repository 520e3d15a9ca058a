//! The C type of each argument that a conversion takes.

use crate::abi::Slot;
use crate::syntax::{Kind, Length, Spec};

/// The C type of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArgumentType {
    /// The `int` of a `*`.
    Star,
    /// A signed integer.
    Signed(Length),
    /// An unsigned integer.
    Unsigned(Length),
    /// The `int` of `%c`.
    Char,
    /// `wint_t`
    WideChar,
    /// `double`
    Double,
    /// `long double`
    LongDouble,
    /// `void *`
    Pointer,
    /// `char *`
    String,
    /// `wchar_t *`
    WideString,
    /// A pointer to a length and a buffer of `char`.
    CountedString,
    /// A pointer to a length and a buffer of `wchar_t`.
    CountedWideString,
    /// The pointer of `%n`.
    Count,
}

impl ArgumentType {
    /// The type of the value that `spec` prints, if it takes one.
    #[inline]
    pub fn of(spec: &Spec) -> Option<Self> {
        Some(match spec.kind {
            Kind::Signed => Self::Signed(spec.length),
            Kind::Unsigned | Kind::Hexadecimal | Kind::Octal | Kind::Binary => {
                Self::Unsigned(spec.length)
            }
            Kind::Char => Self::Char,
            Kind::WideChar => Self::WideChar,
            Kind::Float if spec.length.is_long_double() => Self::LongDouble,
            Kind::Float => Self::Double,
            Kind::Pointer => Self::Pointer,
            Kind::String => Self::String,
            Kind::WideString => Self::WideString,
            Kind::CountedString if spec.length.is_wide() => Self::CountedWideString,
            Kind::CountedString => Self::CountedString,
            Kind::Count => Self::Count,
            Kind::Percent | Kind::Errno | Kind::Unknown => return None,
        })
    }

    /// How it is passed.
    #[inline(always)]
    pub fn slot(self) -> Slot {
        match self {
            Self::Signed(length) | Self::Unsigned(length) => Slot::integer(length.size()),
            Self::Double => Slot::Double,
            Self::LongDouble => Slot::LongDouble,
            Self::Star
            | Self::Char
            | Self::WideChar
            | Self::Pointer
            | Self::String
            | Self::WideString
            | Self::CountedString
            | Self::CountedWideString
            | Self::Count => Slot::Word,
        }
    }
}
