//! Text so short that it lives in a register: a sign, a prefix, an exponent.

#![forbid(unsafe_code)]

use crate::bytes::Word;

/// Up to eight bytes, built from the back.
#[derive(Clone, Copy)]
pub struct Packed {
    /// The first byte is the lowest.
    word: Word,
    length: usize,
}

impl Packed {
    /// No bytes.
    pub const EMPTY: Self = Self { word: 0, length: 0 };

    /// The first `length` bytes of `word`.
    #[inline]
    pub fn new(word: u64, length: usize) -> Self {
        Self { word: word as Word, length }
    }

    /// Up to three bytes, with no branch on their number.
    #[inline]
    pub fn of_few(bytes: &[u8]) -> Self {
        let byte = |index: usize| Word::from(bytes.get(index).copied().unwrap_or(0));
        let length = bytes.len();
        Self { word: byte(0) | byte(length / 2) << 8 | byte(length.wrapping_sub(1)) << 16, length }
    }

    /// One byte, or none.
    #[inline]
    pub fn byte_if(byte: u8, is_present: bool) -> Self {
        Self { word: byte.into(), length: is_present.into() }
    }

    /// These bytes after `first`.
    #[inline]
    pub fn after(self, first: u8) -> Self {
        Self { word: self.word << 8 | Word::from(first), length: self.length + 1 }
    }

    /// These bytes after `sign`, which has at most one.
    #[inline]
    pub fn after_sign(self, sign: Self) -> Self {
        if sign.length == 0 { self } else { self.after(sign.word as u8) }
    }

    /// The bytes, and filler up to a word.
    #[inline]
    pub fn bytes(self) -> [u8; size_of::<Word>()] {
        self.word.to_le_bytes()
    }

    /// The number of bytes.
    #[inline]
    pub fn length(self) -> usize {
        self.length
    }
}

impl Iterator for Packed {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let first = self.word as u8;
        *self = Self { word: self.word >> 8, length: self.length.checked_sub(1)? };
        Some(first)
    }
}
