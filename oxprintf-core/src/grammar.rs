//! What each byte means after a `%`. A dialect is another table.

#![forbid(unsafe_code)]

use crate::config::{FAST, FLOAT, GNU, PERCENT_N, WIDE};
use crate::spec::{Flags, Kind, LOCALE_DIGITS, Length};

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
    /// A longer modifier: C23's `w`, or one that the dialect reads itself.
    LongModifier,
}

impl Role {
    /// What a conversion that ends here asks for.
    #[inline]
    pub(crate) fn kind(self) -> Kind {
        if let Self::Letter(kind) = self { kind } else { Kind::Unknown }
    }
}

const UNKNOWN: Role = Role::Letter(Kind::Unknown);

/// Runs of bytes, each with the role that they share.
pub type Rules = &'static [(&'static [u8], Role)];

/// What C23 and POSIX define. A letter that is not in the build fails as an unknown one does.
const STANDARD: Rules = &[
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
    (if FAST { b"123456789*." } else { b"" }, Role::Amount),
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

const GNU_EXTENSIONS: Rules = &[
    (b"m", Role::Letter(Kind::Errno)),
    (b"I", Role::Flag(LOCALE_DIGITS)),
    (b"q", Role::Length(Length::LongDouble)),
    (b"Z", Role::Length(Length::Size)),
];

/// glibc's grammar.
pub static GLIBC: Grammar = Grammar::new(if GNU { GNU_EXTENSIONS } else { &[] });

/// The most bytes that have a role, where size comes first. It allows for a dialect's own.
const LISTED: usize = {
    let own = if GNU || cfg!(unix) { 4 } else { 0 };
    let (mut count, mut rules) = (if cfg!(windows) { 13 } else { own }, STANDARD);
    while let [(bytes, _), later @ ..] = rules {
        (count, rules) = (count + bytes.len(), later);
    }
    count
};

/// The role of every byte: indexed by the byte, or in a `small` build a list to search.
pub struct Grammar {
    table: [Role; if FAST { 256 } else { 0 }],
    list: [(u8, Role); if FAST { 0 } else { LISTED }],
}

impl Grammar {
    /// The standard grammar with `additions`, which come first.
    pub const fn new(additions: Rules) -> Self {
        let mut grammar = Self { table: [UNKNOWN; _], list: [(0, UNKNOWN); _] };
        let (mut rule, mut free) = (STANDARD.len() + additions.len(), LISTED);
        while rule > 0 {
            rule -= 1;
            let (mut bytes, role) = match rule.checked_sub(additions.len()) {
                Some(standard) => STANDARD[standard],
                None => additions[rule],
            };
            while let [byte, later @ ..] = bytes {
                if FAST {
                    grammar.table[*byte as usize] = role;
                } else {
                    free -= 1;
                    grammar.list[free] = (*byte, role);
                }
                bytes = later;
            }
        }
        grammar
    }

    /// The role of `byte`.
    #[inline]
    pub fn role(&self, byte: u8) -> Role {
        let listed = || self.list.iter().find(|entry| entry.0 == byte).map(|entry| &entry.1);
        *self.table.get(usize::from(byte)).or_else(listed).unwrap_or(&UNKNOWN)
    }
}
