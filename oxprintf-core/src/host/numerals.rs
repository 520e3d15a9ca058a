//! How a locale writes numbers.

use crate::writer::Packed;

/// One character of a locale, such as its radix: up to eight bytes, none of them zero, with the
/// first one lowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LocaleChar(u64);

impl LocaleChar {
    /// Keeps the first eight bytes of `text`.
    #[inline]
    pub fn new(text: impl IntoIterator<Item = u8>) -> Self {
        let bytes = text.into_iter().zip(0..8);
        Self(bytes.fold(0, |word, (byte, index)| word | u64::from(byte) << (8 * index)))
    }

    /// A character of one byte.
    #[inline]
    pub const fn byte(byte: u8) -> Self {
        Self(byte as u64)
    }

    /// The character, if it is one byte.
    #[inline]
    pub fn as_byte(self) -> Option<u8> {
        u8::try_from(self.0).ok()
    }

    #[inline]
    pub(crate) fn packed(self) -> Packed {
        Packed::new(self.0, (71 - self.0.leading_zeros() as usize) / 8)
    }
}

/// A locale's way to write numbers. It is used only while that locale lives.
#[derive(Clone, Copy, Debug, Default)]
pub struct Numerals {
    /// The radix character, if it is not that of `Host::radix`.
    pub radix: Option<LocaleChar>,
    /// What stands between groups.
    pub separator: LocaleChar,
    /// The sizes of the groups, from the radix leftwards, as in C's `lconv`; empty for none.
    pub grouping: &'static [u8],
    /// Gives the digit of a value below ten, unless the digits are ASCII's.
    pub digit: Option<fn(u8) -> LocaleChar>,
    /// Whether the `0` flag pads a float with that zero.
    pub pads_with_own_zero: bool,
}

impl Numerals {
    #[inline]
    pub(crate) fn has_groups_of_three(&self) -> bool {
        matches!(self.grouping, [3] | [3, 3])
    }

    /// How many separators a whole part of `count` digits has, and how many digits come before
    /// the first.
    #[inline]
    pub(crate) fn groups(&self, count: usize) -> (usize, usize) {
        // The length of a number cannot be predicted, so groups of three take no loop.
        if self.has_groups_of_three() {
            let separators = count.saturating_sub(1) / 3;
            return (separators, count - 3 * separators);
        }
        self.other_groups(count)
    }

    #[inline(never)]
    fn other_groups(&self, count: usize) -> (usize, usize) {
        let (mut first, mut separators) = (count, 0);
        while let Some(size) = self.group_size(separators).filter(|&size| size < first) {
            (first, separators) = (first - size, separators + 1);
        }
        (separators, first)
    }

    /// The size of the group that has `index` others on its right.
    #[inline]
    pub(crate) fn group_size(&self, index: usize) -> Option<usize> {
        let sizes = self.grouping;
        // The last size repeats, and CHAR_MAX, signed or not, ends the grouping.
        let &size = sizes.get(index).or(sizes.last())?;
        (1..127).contains(&size).then_some(size.into())
    }
}
