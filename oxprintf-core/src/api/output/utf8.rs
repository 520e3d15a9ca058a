//! Turns chunks of bytes into `str`, as `String::from_utf8_lossy` would turn all of them.

use crate::bytes::as_text;
use crate::writer::{Flow, Sink};

const REPLACEMENT: &str = "\u{fffd}";

pub struct Decoder<W: FnMut(&str) -> bool> {
    write: W,
    /// The start of a character whose end has not come yet.
    partial: [u8; 4],
    length: usize,
}

impl<W: FnMut(&str) -> bool> Decoder<W> {
    #[inline]
    pub fn new(write: W) -> Self {
        Self { write, partial: [0; 4], length: 0 }
    }

    /// Replaces an unfinished character.
    pub fn end(&mut self) -> bool {
        core::mem::take(&mut self.length) == 0 || (self.write)(REPLACEMENT)
    }

    /// Whether `byte` belongs to the unfinished character.
    fn goes_on_with(&self, byte: u8) -> bool {
        // These second bytes would give a longer form than is needed, a surrogate, or too high a value.
        let is_refused = matches!(
            (self.length, self.partial[0], byte),
            (1, 0xe0, ..0xa0) | (1, 0xed, 0xa0..) | (1, 0xf0, ..0x90) | (1, 0xf4, 0x90..)
        );
        byte & 0xc0 == 0x80 && !is_refused
    }

    /// This has its own rules, since those of `core` take a kilobyte of flash.
    #[inline(never)]
    fn decode(&mut self, mut bytes: &[u8]) -> bool {
        while let [first, rest @ ..] = bytes {
            let is_written = if first.is_ascii() {
                let length = bytes.iter().take_while(|it| it.is_ascii()).count();
                let ascii = bytes.split_off(..length).unwrap_or_default();
                // SAFETY: ASCII is UTF-8.
                self.end() && (self.write)(unsafe { str::from_utf8_unchecked(ascii) })
            } else {
                bytes = rest;
                self.add(*first)
            };
            if !is_written {
                return false;
            }
        }
        true
    }

    /// Takes a byte that is not ASCII.
    fn add(&mut self, byte: u8) -> bool {
        if !self.goes_on_with(byte) && !self.end() {
            return false;
        }
        let index = self.length % self.partial.len();
        (self.partial[index], self.length) = (byte, index + 1);
        match self.partial[0] {
            ..0xc2 | 0xf5.. => self.end(),
            first if first.leading_ones() as usize == self.length => {
                self.length = 0;
                // SAFETY: its first byte and each later one have been checked.
                (self.write)(unsafe { str::from_utf8_unchecked(&self.partial[..=index]) })
            }
            _ => true,
        }
    }
}

impl<W: FnMut(&str) -> bool> Sink for Decoder<W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let is_written = match as_text(bytes) {
            Some(text) if self.length == 0 => (self.write)(text),
            _ => self.decode(bytes),
        };
        if is_written { Flow::Open } else { Flow::Failed }
    }
}

impl<W: FnMut(&str) -> bool> Drop for Decoder<W> {
    fn drop(&mut self) {
        self.end();
    }
}
