//! How digits, separators and the radix are drawn: in ASCII, or as a locale says.

use crate::config::FAST;
use crate::host::Encoded;
use crate::sink::{Output, Packed, Writer};

/// Draws the parts of a number, which come to it as ASCII digits.
pub trait Pen {
    /// How many separators a whole part of `count` digits has.
    fn separators(&self, count: usize) -> usize;
    /// How many bytes a whole part of exactly these digits takes.
    fn whole_size(&self, digits: &[u8]) -> usize;
    /// Draws a whole part: `digits` and then `zeros` zeros, in groups.
    fn whole(&self, out: &mut Writer<'_>, digits: &[u8], zeros: usize);
    fn radix(&self, out: &mut Writer<'_>);
    fn digits(&self, out: &mut Writer<'_>, digits: &[u8]);
    fn zeros(&self, out: &mut Writer<'_>, count: usize);
    fn exponent(&self, out: &mut Writer<'_>, exponent: Packed);
}

/// No groups, ASCII digits, and a radix of one byte.
pub struct Ascii {
    pub radix: u8,
}

impl Pen for Ascii {
    #[inline(always)]
    fn separators(&self, _: usize) -> usize {
        0
    }

    #[inline(always)]
    fn whole_size(&self, digits: &[u8]) -> usize {
        digits.len()
    }

    #[inline(always)]
    fn whole(&self, out: &mut Writer<'_>, digits: &[u8], zeros: usize) {
        match digits {
            &[only] if FAST => out.put(only),
            _ => out.write(digits),
        }
        self.zeros(out, zeros);
    }

    #[inline(always)]
    fn radix(&self, out: &mut Writer<'_>) {
        out.put(self.radix);
    }

    #[inline(always)]
    fn digits(&self, out: &mut Writer<'_>, digits: &[u8]) {
        out.write(digits);
    }

    #[inline(always)]
    fn zeros(&self, out: &mut Writer<'_>, count: usize) {
        if count != 0 {
            out.fill(b'0', count);
        }
    }

    #[inline(always)]
    fn exponent(&self, out: &mut Writer<'_>, exponent: Packed) {
        out.write_packed(exponent);
    }
}

/// A short byte string held by value: one character, or a list of group sizes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Glyph {
    bytes: Encoded,
    length: u8,
}

impl Glyph {
    /// Keeps the first 16 bytes of `text`.
    #[inline(never)]
    pub fn new(text: &[u8]) -> Self {
        let mut glyph = Self::default();
        for (place, &byte) in glyph.bytes.iter_mut().zip(text) {
            *place = byte;
            glyph.length += 1;
        }
        glyph
    }

    /// The bytes.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.length.into()).unwrap_or_default()
    }

    fn write(&self, out: &mut Writer<'_>) {
        out.write(self.bytes());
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
    /// The ten digits, unless they are ASCII's.
    pub digits: Option<[Glyph; 10]>,
}

impl Numerals {
    fn own_digit(&self, ascii: u8) -> Option<&Glyph> {
        self.digits.as_ref()?.get(usize::from(ascii.wrapping_sub(b'0')))
    }

    fn digit_size(&self, ascii: u8) -> usize {
        self.own_digit(ascii).map_or(1, |glyph| glyph.bytes().len())
    }

    #[inline(never)]
    fn digit(&self, out: &mut Writer<'_>, ascii: u8) {
        match self.own_digit(ascii) {
            Some(glyph) => glyph.write(out),
            None => out.put(ascii),
        }
    }
}

impl Pen for Numerals {
    #[inline(never)]
    fn separators(&self, count: usize) -> usize {
        if self.separator.length == 0 {
            return 0;
        }
        let (mut left, mut separators, mut size) = (count, 0, 0);
        for &next in self.grouping.bytes() {
            size = usize::from(next);
            // CHAR_MAX, signed or not, ends the grouping.
            if next >= 127 || left <= size {
                return separators;
            }
            left -= size;
            separators += 1;
        }
        // The last size repeats.
        separators + left.saturating_sub(1).checked_div(size).unwrap_or(0)
    }

    fn whole_size(&self, digits: &[u8]) -> usize {
        let separators = self.separators(digits.len()) * self.separator.bytes().len();
        digits.iter().fold(separators, |size, &digit| size + self.digit_size(digit))
    }

    #[inline(never)]
    fn whole(&self, out: &mut Writer<'_>, digits: &[u8], zeros: usize) {
        let count = digits.len() + zeros;
        let mut separators = self.separators(count);
        for index in 0..count {
            self.digit(out, digits.get(index).copied().unwrap_or(b'0'));
            if self.separators(count - index - 1) < separators {
                self.separator.write(out);
                separators -= 1;
            }
        }
    }

    fn radix(&self, out: &mut Writer<'_>) {
        self.radix.write(out);
    }

    fn digits(&self, out: &mut Writer<'_>, digits: &[u8]) {
        digits.iter().for_each(|&digit| self.digit(out, digit));
    }

    #[inline(never)]
    fn zeros(&self, out: &mut Writer<'_>, count: usize) {
        out.repeat(count, self.digit_size(b'0'), |out| self.digit(out, b'0'));
    }

    fn exponent(&self, out: &mut Writer<'_>, exponent: Packed) {
        self.digits(out, exponent.bytes().get(..exponent.length()).unwrap_or_default());
    }
}
