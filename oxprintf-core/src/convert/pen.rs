//! How digits, separators and the radix are drawn: in ASCII, or as a locale says.

use crate::numerals::{Glyph, Numerals};
use crate::sink::{Packed, Room};

/// Draws the parts of a number, which come to it as ASCII digits.
pub trait Pen {
    /// How many separators a whole part of `count` digits has.
    fn separators(&self, count: usize) -> usize;
    /// Draws a whole part: `digits` and then `zeros` zeros, in groups.
    fn whole(&self, room: &mut Room<'_, '_>, digits: &[u8], zeros: usize);
    fn radix(&self, room: &mut Room<'_, '_>);
    fn digits(&self, room: &mut Room<'_, '_>, digits: &[u8]);
    fn zeros(&self, room: &mut Room<'_, '_>, count: usize);
    fn exponent(&self, room: &mut Room<'_, '_>, exponent: Packed);
}

/// No groups, ASCII digits, and a radix of one byte.
pub struct Ascii {
    pub radix: u8,
}

impl Pen for Ascii {
    fn separators(&self, _: usize) -> usize {
        0
    }

    #[inline]
    fn whole(&self, room: &mut Room<'_, '_>, digits: &[u8], zeros: usize) {
        self.digits(room, digits);
        self.zeros(room, zeros);
    }

    #[inline]
    fn radix(&self, room: &mut Room<'_, '_>) {
        room.put(self.radix);
    }

    #[inline]
    fn digits(&self, room: &mut Room<'_, '_>, digits: &[u8]) {
        room.apart(|out| out.write(digits));
    }

    #[inline]
    fn zeros(&self, room: &mut Room<'_, '_>, count: usize) {
        room.fill(b'0', count);
    }

    #[inline]
    fn exponent(&self, room: &mut Room<'_, '_>, exponent: Packed) {
        room.packed(exponent);
    }
}

impl Numerals {
    /// How many bytes a whole part of exactly these digits takes.
    pub(super) fn whole_size(&self, digits: &[u8]) -> usize {
        let own = |digit: fn(u8) -> Glyph| {
            digits.iter().map(|ascii| digit(ascii % 16).packed().length()).sum::<usize>()
        };
        self.separators(digits.len()) * self.separator.packed().length()
            + self.digit.map_or(digits.len(), own)
    }
}

impl Pen for Numerals {
    fn separators(&self, count: usize) -> usize {
        self.groups(count).0
    }

    #[inline(never)]
    fn whole(&self, room: &mut Room<'_, '_>, mut digits: &[u8], zeros: usize) {
        let (mut separators, mut size) = self.groups(digits.len() + zeros);
        loop {
            let group = digits.split_off(..size.min(digits.len())).unwrap_or_default();
            self.digits(room, group);
            if group.len() < size {
                self.zeros(room, size - group.len());
            }
            let Some(later) = separators.checked_sub(1) else { return };
            room.packed(self.separator.packed());
            (separators, size) = (later, self.group_size(later).unwrap_or(0));
        }
    }

    fn radix(&self, room: &mut Room<'_, '_>) {
        room.packed(self.radix.packed());
    }

    #[inline]
    fn digits(&self, room: &mut Room<'_, '_>, digits: &[u8]) {
        for &ascii in digits {
            match (self.digit, ascii) {
                (Some(digit), b'0'..=b'9') => room.packed(digit(ascii - b'0').packed()),
                _ => room.put(ascii),
            }
        }
    }

    #[inline(never)]
    fn zeros(&self, room: &mut Room<'_, '_>, count: usize) {
        let Some(zero) = self.digit.map(|digit| digit(0)) else { return room.fill(b'0', count) };
        room.apart(|out| {
            out.repeat(count, zero.packed().length(), |out| out.room().packed(zero.packed()))
        });
    }

    fn exponent(&self, room: &mut Room<'_, '_>, exponent: Packed) {
        self.digits(room, exponent.bytes().get(..exponent.length()).unwrap_or_default());
    }
}
