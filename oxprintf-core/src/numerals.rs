//! How a locale writes numbers.

#![forbid(unsafe_code)]

/// Room for one encoded character, with any shift sequence: glibc's `MB_LEN_MAX`.
pub type Encoded = [u8; 16];

/// A short byte string held by value: one character, or a list of group sizes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Glyph {
    bytes: Encoded,
    length: u8,
}

impl Glyph {
    /// Keeps the first 16 bytes of `text`.
    #[inline]
    pub fn new(text: impl IntoIterator<Item = u8>) -> Self {
        let (mut word, mut length) = (0_u128, 0);
        // Gathered in a register, since stored bytes could not be read back as one at once.
        for byte in text.into_iter().take(size_of::<Encoded>()) {
            word |= u128::from(byte) << (8 * length);
            length += 1;
        }
        Self { bytes: word.to_le_bytes(), length }
    }

    /// The bytes.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.length.into()).unwrap_or_default()
    }

    /// The bytes with filler after them, and their number.
    #[inline]
    pub(crate) fn block(&self) -> (Encoded, usize) {
        (self.bytes, self.length.into())
    }
}

/// A locale's way to write numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Numerals {
    /// The radix character.
    pub radix: Glyph,
    /// What stands between groups; empty for no grouping.
    pub separator: Glyph,
    /// The sizes of the groups, from the radix leftwards, as in C's `lconv`.
    pub grouping: Glyph,
    /// Gives the digit of a value below ten, unless the digits are ASCII's.
    pub digit: Option<fn(u8) -> Glyph>,
}

impl Numerals {
    /// How many separators a whole part of `count` digits has, and how many digits come before
    /// the first.
    pub(crate) fn groups(&self, count: usize) -> (usize, usize) {
        let (mut first, mut separators) = (count, 0);
        while let Some(size) = self.group_size(separators).filter(|&size| size < first) {
            (first, separators) = (first - size, separators + 1);
        }
        (separators, first)
    }

    /// The size of the group that has `index` others on its right.
    #[inline]
    pub(crate) fn group_size(&self, index: usize) -> Option<usize> {
        let sizes = self.grouping.bytes();
        // The last size repeats, and CHAR_MAX, signed or not, ends the grouping.
        let &size = sizes.get(index).or(sizes.last())?;
        (self.separator.length != 0 && (1..127).contains(&size)).then_some(size.into())
    }
}
