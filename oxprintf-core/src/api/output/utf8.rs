//! Turns chunks of bytes into `str`, as `String::from_utf8_lossy` would turn all of them.

use crate::bytes::as_ascii;
use crate::writer::{Flow, Sink};

const REPLACEMENT: &str = "\u{fffd}";

pub struct Decoder<W: FnMut(&str) -> bool> {
    write: W,
    /// The start of a character whose end has not come yet.
    partial: [u8; 4],
    length: usize,
}

fn is_unfinished(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none())
}

impl<W: FnMut(&str) -> bool> Decoder<W> {
    pub fn new(write: W) -> Self {
        Self { write, partial: [0; 4], length: 0 }
    }

    /// Replaces an unfinished character.
    pub fn end(&mut self) -> bool {
        core::mem::take(&mut self.length) == 0 || (self.write)(REPLACEMENT)
    }

    /// Takes from `bytes` what belongs to the unfinished character.
    fn resume(&mut self, bytes: &mut &[u8]) -> bool {
        while let (1..4, [next, rest @ ..]) = (self.length, *bytes) {
            self.partial[self.length] = *next;
            let longer = &self.partial[..=self.length];
            if let Ok(character) = str::from_utf8(longer) {
                (self.length, *bytes) = (0, rest);
                return (self.write)(character);
            }
            if !is_unfinished(longer) {
                return self.end();
            }
            (self.length, *bytes) = (self.length + 1, rest);
        }
        true
    }

    #[inline(never)]
    fn decode(&mut self, mut bytes: &[u8]) -> bool {
        if !self.resume(&mut bytes) {
            return false;
        }
        let end = bytes.as_ptr_range().end;
        bytes.utf8_chunks().all(|chunk| {
            let (valid, invalid) = (chunk.valid(), chunk.invalid());
            let is_held = invalid.as_ptr_range().end == end && is_unfinished(invalid);
            if is_held {
                self.partial.iter_mut().zip(invalid).for_each(|(place, &byte)| *place = byte);
                self.length = invalid.len();
            }
            (valid.is_empty() || (self.write)(valid))
                && (invalid.is_empty() || is_held || (self.write)(REPLACEMENT))
        })
    }
}

impl<W: FnMut(&str) -> bool> Sink for Decoder<W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let is_written = match as_ascii(bytes) {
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
