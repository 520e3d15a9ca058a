//! How digits, separators and the radix are drawn: in ASCII, or as a locale says.

use crate::decimal::Digits;
use crate::numerals::Numerals;
use crate::sink::{Packed, Room};

/// Draws the parts of a number, which come to it as ASCII digits.
pub trait Pen {
    /// Whether the zeros of the `0` flag are drawn too.
    fn draws_padding(&self) -> bool {
        false
    }
    /// How many separators a whole part of `count` digits has.
    fn separators(&self, count: usize) -> usize;
    /// As [`digits`](Self::digits), in groups.
    fn whole(&self, room: &mut Room<'_, '_>, digits: &mut impl Digits, count: usize);
    fn radix(&self, room: &mut Room<'_, '_>);
    /// Draws the next `count` digits, with zeros where they run out.
    #[inline(never)]
    fn digits(&self, room: &mut Room<'_, '_>, digits: &mut impl Digits, mut count: usize) {
        while let run @ [_, ..] = digits.take(count) {
            count -= run.len();
            self.text(room, run);
        }
        self.zeros(room, count);
    }
    fn text(&self, room: &mut Room<'_, '_>, ascii: &[u8]);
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
    fn whole(&self, room: &mut Room<'_, '_>, digits: &mut impl Digits, count: usize) {
        self.digits(room, digits, count);
    }

    #[inline]
    fn radix(&self, room: &mut Room<'_, '_>) {
        room.put(self.radix);
    }

    #[inline]
    fn text(&self, room: &mut Room<'_, '_>, ascii: &[u8]) {
        room.apart(|out| out.write(ascii));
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
    #[inline]
    fn drawn(&self, ascii: u8) -> Packed {
        match self.digit {
            Some(digit) if ascii.is_ascii_digit() => digit(ascii - b'0').packed(),
            _ => Packed::byte_if(ascii, true),
        }
    }

    /// How many bytes a whole part of exactly these digits takes.
    #[inline]
    pub(super) fn whole_size(&self, digits: &[u8]) -> usize {
        let own = |_| digits.iter().map(|&ascii| self.drawn(ascii).length()).sum::<usize>();
        self.separators(digits.len()) * self.separator.packed().length()
            + self.digit.map_or(digits.len(), own)
    }
}

impl Pen for Numerals {
    fn draws_padding(&self) -> bool {
        self.pads_with_own_zero
    }

    fn separators(&self, count: usize) -> usize {
        self.groups(count).0
    }

    #[inline(always)]
    fn whole(&self, room: &mut Room<'_, '_>, digits: &mut impl Digits, count: usize) {
        let (mut separators, mut size) = self.groups(count);
        let separator = self.separator.packed();
        loop {
            match digits.take(size) {
                group if self.digit.is_none() && group.len() == size && size < 4 => {
                    room.packed(Packed::of_few(group));
                }
                start => {
                    let rest = size - start.len();
                    room.apart(|out| out.with_room(|room| self.text(room, start)));
                    room.apart(|out| out.with_room(|room| self.digits(room, digits, rest)));
                }
            }
            let Some(fewer) = separators.checked_sub(1) else { return };
            room.packed(separator);
            (separators, size) = (fewer, self.group_size(fewer).unwrap_or(0));
        }
    }

    fn radix(&self, room: &mut Room<'_, '_>) {
        room.packed(self.radix.unwrap_or_default().packed());
    }

    #[inline(never)]
    fn text(&self, room: &mut Room<'_, '_>, ascii: &[u8]) {
        ascii.iter().for_each(|&ascii| room.packed(self.drawn(ascii)));
    }

    #[inline(never)]
    fn zeros(&self, room: &mut Room<'_, '_>, count: usize) {
        let zero = self.drawn(b'0');
        room.apart(|out| out.repeat(count, zero.length(), |out| out.packed(zero)));
    }

    fn exponent(&self, room: &mut Room<'_, '_>, exponent: Packed) {
        self.text(room, exponent.bytes().get(..exponent.length()).unwrap_or_default());
    }
}
