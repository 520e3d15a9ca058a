//! The grammar as a list to search, which is a fifth of the size of a table.

#![forbid(unsafe_code)]

use super::grammar::{GNU_EXTENSIONS, Role, Rules, STANDARD, UNKNOWN, role_in};

/// Room for the letters that a C library adds to the portable face's grammar. Firmware has no such
/// library, and needs none. If it is too small, the build fails.
const SPARE: usize = if cfg!(any(unix, windows)) { 13 } else { 0 };
const CAPACITY: usize = bytes_in(STANDARD) + bytes_in(GNU_EXTENSIONS) + SPARE;

/// The digits are left out: only a shortcut of the fast build looks them up.
const fn bytes_in(rules: Rules) -> usize {
    match rules {
        [] => 0,
        [(_, Role::Amount), later @ ..] => bytes_in(later),
        [(bytes, _), later @ ..] => bytes.len() + bytes_in(later),
    }
}

/// The role of every byte after a `%`.
pub struct Grammar([(u8, Role); CAPACITY]);

impl Grammar {
    /// The standard grammar with `additions`, which override it. The standard's bytes stay in their
    /// order, since the commonest come first there.
    pub const fn new(additions: Rules) -> Self {
        let mut grammar = Self([(0, UNKNOWN); CAPACITY]);
        let length = grammar.append(0, STANDARD, additions);
        grammar.append(length, additions, additions);
        grammar
    }

    /// Lists the bytes of `rules` after the first `length` entries, and returns the new length.
    const fn append(&mut self, mut length: usize, mut rules: Rules, additions: Rules) -> usize {
        while let [(bytes, role), later @ ..] = rules {
            let mut index = 0;
            while index < bytes.len() && !matches!(role, Role::Amount) {
                self.0[length] = (bytes[index], role_in(additions, bytes[index]));
                (length, index) = (length + 1, index + 1);
            }
            rules = later;
        }
        length
    }

    /// The role of `byte`.
    #[inline]
    pub fn role(&self, byte: u8) -> Role {
        *self.0.iter().find(|entry| entry.0 == byte).map_or(&UNKNOWN, |entry| &entry.1)
    }
}
