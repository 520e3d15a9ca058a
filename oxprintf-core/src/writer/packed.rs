//! Text so short that it lives in a register: a sign, a prefix, an exponent.

#![forbid(unsafe_code)]

use core::ops::{BitOr, Shl, Shr};

/// An integer that holds bytes.
pub trait Word:
    Copy + From<u8> + Into<u64> + BitOr<Output = Self> + Shl<u8, Output = Self> + Shr<u8, Output = Self>
{
}
impl Word for u32 {}
impl Word for u64 {}

/// As many bytes as a `W` holds, built from the back.
#[derive(Clone, Copy)]
pub struct Packed<W = u64> {
    /// The first byte is the lowest.
    word: W,
    length: usize,
}

/// What comes before the digits of a number: a sign and `0x`. It fits a 32-bit register.
pub type Lead = Packed<u32>;

impl Packed {
    /// No bytes.
    pub const EMPTY: Self = Self { word: 0, length: 0 };

    /// Up to three bytes, with no branch on their number.
    #[inline]
    pub fn of_few(bytes: &[u8]) -> Self {
        let byte = |index: usize| u64::from(bytes.get(index).copied().unwrap_or(0));
        let length = bytes.len();
        Self { word: byte(0) | byte(length / 2) << 8 | byte(length.wrapping_sub(1)) << 16, length }
    }
}

impl Lead {
    /// No bytes.
    pub const NONE: Self = Self { word: 0, length: 0 };

    /// This sign, if there is one, and then `0` and `letter`.
    #[inline]
    pub fn with_base(self, letter: u8) -> Self {
        let base = Self::NONE.after(letter).after(b'0');
        if self.length == 0 { base } else { base.after(self.word as u8) }
    }
}

impl<W: Word> Packed<W> {
    /// The first `length` bytes of `word`.
    #[inline]
    pub fn new(word: W, length: usize) -> Self {
        Self { word, length }
    }

    /// One byte, or none.
    #[inline]
    pub fn byte_if(byte: u8, is_present: bool) -> Self {
        Self { word: byte.into(), length: is_present.into() }
    }

    /// These bytes after `first`.
    #[inline]
    pub fn after(self, first: u8) -> Self {
        Self { word: self.word << 8 | first.into(), length: self.length + 1 }
    }

    /// The bytes, and filler up to eight.
    #[inline]
    pub fn bytes(self) -> [u8; 8] {
        self.word.into().to_le_bytes()
    }

    /// The number of bytes.
    #[inline]
    pub fn length(self) -> usize {
        self.length
    }
}

impl<W: Word> Iterator for Packed<W> {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let first = self.word.into() as u8;
        *self = Self { word: self.word >> 8, length: self.length.checked_sub(1)? };
        Some(first)
    }
}
