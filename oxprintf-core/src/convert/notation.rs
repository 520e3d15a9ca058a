//! How digits, separators and the radix are written: in ASCII, or as a locale says.

use crate::decimal::Digits;
use crate::host::Numerals;
use crate::writer::{Packed, Writer};

/// Writes the parts of a number, which come to it as ASCII digits.
pub trait Notation {
    /// Whether the zeros of the `0` flag are written in this notation too.
    fn pads_with_own_zero(&self) -> bool {
        false
    }
    /// How many separators a whole part of `count` digits has.
    fn separators(&self, count: usize) -> usize;
    /// As [`digits`](Self::digits), in groups.
    fn whole(&self, out: &mut Writer<'_>, digits: &mut impl Digits, count: usize);
    fn radix(&self, out: &mut Writer<'_>);
    /// Writes the next `count` digits, with zeros where they run out.
    #[inline(never)]
    fn digits(&self, out: &mut Writer<'_>, digits: &mut impl Digits, mut count: usize) {
        while let run @ [_, ..] = digits.take(count) {
            count -= run.len();
            self.text(out, run);
        }
        self.zeros(out, count);
    }
    fn text(&self, out: &mut Writer<'_>, ascii: &[u8]);
    fn zeros(&self, out: &mut Writer<'_>, count: usize);
    fn exponent(&self, out: &mut Writer<'_>, exponent: Packed);
}

/// No groups, ASCII digits, and a radix of one byte.
pub struct Ascii {
    pub radix: u8,
}

impl Notation for Ascii {
    fn separators(&self, _: usize) -> usize {
        0
    }

    #[inline]
    fn whole(&self, out: &mut Writer<'_>, digits: &mut impl Digits, count: usize) {
        self.digits(out, digits, count);
    }

    #[inline]
    fn radix(&self, out: &mut Writer<'_>) {
        out.put(self.radix);
    }

    #[inline(always)]
    fn text(&self, out: &mut Writer<'_>, ascii: &[u8]) {
        out.write(ascii);
    }

    #[inline]
    fn zeros(&self, out: &mut Writer<'_>, count: usize) {
        out.fill(b'0', count);
    }

    #[inline]
    fn exponent(&self, out: &mut Writer<'_>, exponent: Packed) {
        out.packed(exponent);
    }
}

impl Numerals {
    #[inline]
    fn localized(&self, ascii: u8) -> Packed {
        match self.digit {
            Some(digit) if ascii.is_ascii_digit() => digit(ascii - b'0').packed(),
            _ => Packed::byte_if(ascii, true),
        }
    }

    /// How many bytes a whole part of exactly these digits takes.
    #[inline]
    pub(super) fn whole_size(&self, digits: &[u8]) -> usize {
        let own = |_| digits.iter().map(|&ascii| self.localized(ascii).length()).sum::<usize>();
        self.separators(digits.len()) * self.separator.packed().length()
            + self.digit.map_or(digits.len(), own)
    }
}

impl Notation for Numerals {
    fn pads_with_own_zero(&self) -> bool {
        self.pads_with_own_zero
    }

    fn separators(&self, count: usize) -> usize {
        self.groups(count).0
    }

    #[inline]
    fn whole(&self, out: &mut Writer<'_>, digits: &mut impl Digits, count: usize) {
        let (mut separators, mut size) = self.groups(count);
        let separator = self.separator.packed();
        loop {
            match digits.take(size) {
                group if self.digit.is_none() && group.len() == size && size < 4 => {
                    out.packed(Packed::of_few(group));
                }
                start => {
                    let rest = size - start.len();
                    self.text(out, start);
                    self.digits(out, digits, rest);
                }
            }
            let Some(fewer) = separators.checked_sub(1) else { return };
            out.packed(separator);
            (separators, size) = (fewer, self.group_size(fewer).unwrap_or(0));
        }
    }

    fn radix(&self, out: &mut Writer<'_>) {
        out.packed(self.radix.unwrap_or_default().packed());
    }

    #[inline(never)]
    fn text(&self, out: &mut Writer<'_>, ascii: &[u8]) {
        ascii.iter().for_each(|&ascii| out.packed(self.localized(ascii)));
    }

    #[inline(never)]
    fn zeros(&self, out: &mut Writer<'_>, count: usize) {
        let zero = self.localized(b'0');
        out.repeat(count, zero.length(), |out| out.packed(zero));
    }

    fn exponent(&self, out: &mut Writer<'_>, exponent: Packed) {
        self.text(out, exponent.bytes().get(..exponent.length()).unwrap_or_default());
    }
}
