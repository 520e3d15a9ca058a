//! The types that a typed call tells apart.

use core::fmt;

use crate::args::Arg;
use crate::fault::Fault;
use crate::parse::ArgumentType;

/// What a format does with one of its arguments, or what an [`Arg`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ArgType {
    /// `d`, `i` and `*`: any integer.
    Int,
    /// `u o x X b B`: any integer.
    Uint,
    /// `f e g a` and their capitals.
    Float,
    /// `c` and `lc`: a `char` or an integer.
    Char,
    /// `s`: a string, bytes or `format_args!`.
    String,
    /// `ls`: a wide string, a `str` or `format_args!`.
    WideString,
    /// `p`.
    Pointer,
    /// A position that the format skips. Any value will do.
    Unused,
    /// What an [`Arg::LongDouble`] is. It suits a `Float` only if the conversion has an `L`.
    LongDouble,
}

impl ArgType {
    /// Typed arguments carry their own sizes, so this tells fewer types apart than C does.
    pub(super) fn of(taken: ArgumentType) -> Result<Self, Fault> {
        Ok(match taken {
            ArgumentType::Star | ArgumentType::Signed(_) => Self::Int,
            ArgumentType::Unsigned(_) => Self::Uint,
            ArgumentType::Double | ArgumentType::LongDouble => Self::Float,
            ArgumentType::Char | ArgumentType::WideChar => Self::Char,
            ArgumentType::String => Self::String,
            ArgumentType::WideString => Self::WideString,
            ArgumentType::Pointer => Self::Pointer,
            ArgumentType::Count => return Err(Fault::CountRefused),
            ArgumentType::CountedString | ArgumentType::CountedWideString => {
                return Err(Fault::InvalidFormat);
            }
        })
    }

    pub(super) fn of_arg(arg: &Arg<'_>) -> Self {
        match arg {
            Arg::Int(_) | Arg::NarrowInt { .. } | Arg::Int128(_) => Self::Int,
            Arg::Uint(_) | Arg::Uint128(_) => Self::Uint,
            Arg::Double(_) | Arg::Float(_) => Self::Float,
            Arg::LongDouble(_) => Self::LongDouble,
            Arg::Char(_) => Self::Char,
            Arg::Bytes(_) | Arg::Formatted(_) => Self::String,
            Arg::WideString(_) => Self::WideString,
            Arg::Pointer(_) => Self::Pointer,
        }
    }
}

impl fmt::Display for ArgType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Int | Self::Uint => "an integer",
            Self::Float => "a float",
            Self::LongDouble => "a long double",
            Self::Char => "a character",
            Self::String => "a string",
            Self::WideString => "a wide string",
            Self::Pointer => "a pointer",
            Self::Unused => "any value",
        })
    }
}
