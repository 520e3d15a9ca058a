//! Narrow text as wide units. It reads no byte that it does not need, since a string with a
//! precision need not be terminated.

#![forbid(unsafe_code)]

use crate::args::{Text, UNIT, WideUnit};
use crate::host::{Decoded, Host, ShiftState};

/// Why [`Decoder::fill`] has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pause {
    /// The next character does not fit.
    Full,
    End,
    /// It has passed bytes that are no character.
    Invalid,
}

#[derive(Clone, Copy)]
pub struct Decoder<'a, H> {
    host: H,
    text: Text<'a>,
    state: ShiftState,
    utf8_limit: Option<u32>,
}

impl<'a, H: Host> Decoder<'a, H> {
    pub fn new(host: H, text: Text<'a>) -> Self {
        Self { host, text, state: [0], utf8_limit: host.utf8_limit() }
    }

    /// Stores the next characters in `room`, and returns the number of their units.
    #[inline(never)]
    pub fn fill(&mut self, room: &mut [WideUnit]) -> (usize, Pause) {
        if let Some(highest) = self.utf8_limit {
            return fill_by(&mut self.text, room, |text, room| {
                let code_point = utf8(text, highest)?;
                let count = store(code_point, room)?;
                Ok(if code_point < 0x80 { 1 + ascii_run(text, room) } else { count })
            });
        }
        fill_by(self, room, |Self { host, text, state, .. }, room| {
            // The second character of a pair may be waiting, which only `by_host` gets out safely.
            match (*state == [0]).then(|| host.decode_run(text, state, room)) {
                Some(Some(count @ 1..)) => Ok(count),
                _ => store(by_host(*host, text, state)?, room),
            }
        })
    }
}

/// The next character, a byte at a time.
fn by_host(host: impl Host, text: &mut Text<'_>, state: &mut ShiftState) -> Result<u32, Pause> {
    loop {
        let (earlier_text, earlier_state) = (*text, *state);
        // At the end, the decoder gets a zero. That makes it give a character that it has held
        // back, or report one that is unfinished.
        let next = text.pop();
        let byte = next.or((*state != [0]).then_some(0)).ok_or(Pause::End)?;
        match host.decode(byte, state) {
            Decoded::Character(0) | Decoded::Nothing if next.is_none() => {
                return Err(Pause::End);
            }
            Decoded::Nothing => continue,
            Decoded::Character(code_point) => return Ok(code_point),
            Decoded::Earlier(code_point) => {
                *text = earlier_text;
                // Some of glibc's decoders never forget the second character of a pair.
                if *state == earlier_state {
                    *state = [0];
                }
                return Ok(code_point);
            }
            Decoded::Invalid => {
                *state = [0];
                return Err(Pause::Invalid);
            }
        }
    }
}

/// Fills `room`. Each `step` stores some of `source`, and counts its units.
#[inline]
fn fill_by<S: Copy>(
    source: &mut S,
    room: &mut [WideUnit],
    step: impl Fn(&mut S, &mut [WideUnit]) -> Result<usize, Pause>,
) -> (usize, Pause) {
    let (mut rest, mut filled) = (*source, 0);
    let pause = loop {
        let Some(room @ [_, ..]) = room.get_mut(filled..) else { break Pause::Full };
        let before = rest;
        match step(&mut rest, room) {
            Ok(count) => filled += count,
            Err(Pause::Full) => {
                rest = before;
                break Pause::Full;
            }
            Err(pause) => break pause,
        }
    };
    *source = rest;
    (filled, pause)
}

/// Stores the ASCII that follows, after the first unit of `room`, and returns its length.
#[inline]
fn ascii_run(text: &mut Text<'_>, room: &mut [WideUnit]) -> usize {
    // A lone space between words is not worth a block.
    if { *text }.pop().is_some_and(|next| next.is_ascii())
        && let Some(units) = room.get_mut(1..).and_then(<[_]>::first_chunk_mut)
        && let Some((block, length)) = text.take_ascii()
    {
        *units = block.map(WideUnit::from);
        return length;
    }
    0
}

/// Stores a character, and returns the number of its units.
#[inline]
fn store(code_point: u32, room: &mut [WideUnit]) -> Result<usize, Pause> {
    match (room, code_point.checked_sub(0x1_0000).filter(|_| UNIT == 2)) {
        ([only, ..], None) => {
            *only = code_point as WideUnit;
            Ok(1)
        }
        ([high, low, ..], Some(bits)) => {
            (*high, *low) = ((0xd800 | bits >> 10) as _, (0xdc00 | bits & 0x3ff) as _);
            Ok(2)
        }
        _ => Err(Pause::Full),
    }
}

/// UTF-8 as it was first defined, with up to six bytes.
#[inline]
fn utf8(text: &mut Text<'_>, highest: u32) -> Result<u32, Pause> {
    let first = text.pop().ok_or(Pause::End)?;
    if first.is_ascii() {
        return Ok(first.into());
    }
    if !(0xc0..0xfe).contains(&first) {
        return Err(Pause::Invalid);
    }
    // Each further one bit at the top stands for another byte, which adds five bits to the value.
    let (mut bits, mut marker, mut lowest) = (u32::from(first) ^ 0x80, 0x40, 0);
    while bits & marker != 0 {
        let next = text.pop().filter(|next| next >> 6 == 2).ok_or(Pause::Invalid)?;
        bits = (bits ^ marker) << 6 | u32::from(next & 0x3f);
        (lowest, marker) = (marker, marker << 5);
    }
    let is_valid =
        (lowest.max(0x80)..=highest).contains(&bits) && !(0xd800..0xe000).contains(&bits);
    if is_valid { Ok(bits) } else { Err(Pause::Invalid) }
}
