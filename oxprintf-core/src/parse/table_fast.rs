//! The grammar as a table with an entry for every byte.

use super::grammar::{Role, Rules, UNKNOWN, role_in};

/// The role of every byte after a `%`.
pub struct Grammar([Role; 256]);

impl Grammar {
    /// The standard grammar with `additions`, which override it.
    pub const fn new(additions: Rules) -> Self {
        let (mut table, mut byte) = ([UNKNOWN; 256], 0);
        while byte < table.len() {
            table[byte] = role_in(additions, byte as u8);
            byte += 1;
        }
        Self(table)
    }

    /// The role of `byte`.
    #[inline]
    pub fn role(&self, byte: u8) -> Role {
        self.0[usize::from(byte)]
    }
}
