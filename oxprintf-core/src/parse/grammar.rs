//! What each byte means after a `%`. A C library with other letters adds rules of its own.

use super::spec::{Flags, Kind, LOCALE_DIGITS, Length};
use crate::features::{FLOAT, GNU, PERCENT_N, WIDE};

/// The part of a conversion that a byte starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It ends the conversion.
    Letter(Kind),
    /// A flag.
    Flag(Flags),
    /// A position, a width or a precision.
    Amount,
    /// A length modifier. `h` and `l` can be doubled.
    Length(Length),
    /// A longer modifier: C23's `w`, or one that the host reads itself.
    LongModifier,
}

impl Role {
    /// What a conversion that ends here asks for.
    #[inline]
    pub(crate) fn kind(self) -> Kind {
        if let Self::Letter(kind) = self { kind } else { Kind::Unknown }
    }
}

pub const UNKNOWN: Role = Role::Letter(Kind::Unknown);

/// Runs of bytes, each with the role that they share.
pub type Rules = &'static [(&'static [u8], Role)];

/// What C23 and POSIX define. A letter that is not in the build fails as an unknown one does.
pub const STANDARD: Rules = &[
    (b"di", Role::Letter(Kind::Signed)),
    (b"s", Role::Letter(Kind::String)),
    (b"u", Role::Letter(Kind::Unsigned)),
    (b"xX", Role::Letter(Kind::Hexadecimal)),
    (b"o", Role::Letter(Kind::Octal)),
    (b"bB", Role::Letter(Kind::Binary)),
    (b"c", Role::Letter(Kind::Char)),
    (b"p", Role::Letter(Kind::Pointer)),
    (b"%", Role::Letter(Kind::Percent)),
    (b"0", Role::Flag(Flags::PREPEND_ZERO)),
    (b"-", Role::Flag(Flags::LEFT_ALIGN)),
    (b"+", Role::Flag(Flags::PREPEND_PLUS)),
    (b" ", Role::Flag(Flags::PREPEND_SPACE)),
    (b"#", Role::Flag(Flags::ALTERNATE_FORM)),
    (b"'", Role::Flag(Flags::THOUSANDS_GROUPING)),
    (b"123456789*.$", Role::Amount),
    (b"l", Role::Length(Length::Long)),
    (b"h", Role::Length(Length::Short)),
    (b"zt", Role::Length(Length::Size)),
    (b"j", Role::Length(Length::Max)),
    (b"L", Role::Length(Length::LongDouble)),
    (b"w", Role::LongModifier),
    (if FLOAT || GNU { b"fegaFEGA" } else { b"" }, Role::Letter(Kind::Float)),
    (if GNU || WIDE { b"S" } else { b"" }, Role::Letter(Kind::WideString)),
    (if GNU || WIDE { b"C" } else { b"" }, Role::Letter(Kind::WideChar)),
    (if GNU || PERCENT_N { b"n" } else { b"" }, Role::Letter(Kind::Count)),
];

/// What the portable face adds to the standard.
pub const GNU_EXTENSIONS: Rules = if GNU {
    &[
        (b"m", Role::Letter(Kind::Errno)),
        (b"I", Role::Flag(LOCALE_DIGITS)),
        (b"q", Role::Length(Length::LongDouble)),
        (b"Z", Role::Length(Length::Size)),
    ]
} else {
    &[]
};

/// The role of `byte` in `additions`, or else in the standard. It runs at compile time.
pub const fn role_in(additions: Rules, byte: u8) -> Role {
    match (search(additions, byte), search(STANDARD, byte)) {
        (Some(role), _) | (None, Some(role)) => role,
        (None, None) => UNKNOWN,
    }
}

const fn search(mut rules: Rules, byte: u8) -> Option<Role> {
    while let [(bytes, role), later @ ..] = rules {
        let mut index = 0;
        while index < bytes.len() {
            if bytes[index] == byte {
                return Some(*role);
            }
            index += 1;
        }
        rules = later;
    }
    None
}
