//! The bases, and their digits' characters.

use crate::parse::{Kind, Spec};

/// A base, as the bits of one digit. Decimal digits have no whole number of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Base {
    Decimal = 0,
    Binary = 1,
    Octal = 3,
    Hexadecimal = 4,
}

impl Base {
    #[inline]
    pub fn of(spec: &Spec) -> Self {
        match spec.kind {
            Kind::Hexadecimal | Kind::Pointer => Self::Hexadecimal,
            Kind::Octal => Self::Octal,
            Kind::Binary => Self::Binary,
            Kind::Signed | Kind::Unsigned => Self::Decimal,
            // These print no integer.
            Kind::Float
            | Kind::String
            | Kind::Char
            | Kind::Percent
            | Kind::WideString
            | Kind::WideChar
            | Kind::CountedString
            | Kind::Count
            | Kind::Errno
            | Kind::Unknown => Self::Decimal,
        }
    }
}

/// The character of a digit below 16, in the case of the conversion letter.
#[inline]
pub fn character(spec: &Spec, digit: u8) -> u8 {
    if digit < 10 { b'0' + digit } else { spec.cased(b'a') + digit - 10 }
}
