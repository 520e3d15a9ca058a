//! All that the engine can ask of a C library, and the types of the answers.

use super::numerals::{LocaleChar, Numerals};
use crate::args::{Class, CountTarget, Float, Text, WideStr, WideUnit};
use crate::decimal::Rounding;
use crate::fault::Fault;
use crate::parse::{Dialect, Flags, Input, LOCALE_FLAGS, Spec};

/// A C library's spellings and locale. The defaults are the portable face: UTF-8, `.` as the
/// radix, no grouping, and ties to even.
pub trait Host: Dialect {
    // Spellings.

    /// What a null string gives, before it is cut to `limit` bytes.
    fn null_string(&self, limit: usize) -> &'static [u8] {
        if limit < 6 { b"" } else { b"(null)" }
    }

    /// Turns the `spec` of a `%p` into that of an integer, or gives a word to print instead.
    fn pointer(&self, spec: &mut Spec, address: usize) -> Option<&'static [u8]> {
        spec.flags = spec.flags.difference(LOCALE_FLAGS) | Flags::ALTERNATE_FORM;
        spec.letter = b'x';
        (address == 0).then_some(b"(nil)")
    }

    /// The spelling of an infinity or a NaN, without its sign.
    fn non_finite(&self, value: &Float, is_upper: bool) -> NonFinite {
        static WORDS: [[[u8; 3]; 2]; 2] = [[*b"nan", *b"inf"], [*b"NAN", *b"INF"]];
        NonFinite::Word(&WORDS[usize::from(is_upper)][usize::from(value.class == Class::Infinite)])
    }

    /// The message for errno as it was when the call began, or its name.
    fn error_text<'b>(&self, _as_name: bool, _: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        None
    }

    // Numbers.

    /// The rounding mode.
    fn rounding(&self) -> Rounding {
        Rounding::NearestEven
    }

    /// The radix character.
    fn radix(&self) -> LocaleChar {
        LocaleChar::byte(b'.')
    }

    /// The locale's way to write a number with `flags`. `None` means that they change nothing.
    fn numerals(&self, _flags: Flags) -> Option<Numerals> {
        None
    }

    // The encoding of narrow text.

    /// The highest code point, if narrow text is UTF-8. Otherwise [`Host::encode`] and
    /// [`Host::decode`] convert it.
    fn utf8_limit(&self) -> Option<u32> {
        Some(char::MAX as u32)
    }

    /// Encodes one character as `wcrtomb` does, and returns the number of bytes.
    fn encode(&self, _code_point: u32, _: &mut ShiftState, _: &mut Encoded) -> Option<usize> {
        None
    }

    /// Reads one byte as `mbrtowc` does.
    fn decode(&self, _byte: u8, _: &mut ShiftState) -> Decoded {
        Decoded::Invalid
    }

    /// The character of a wide format's `%c`, whose byte is not ASCII.
    fn widen(&self, byte: u8) -> Option<u32> {
        match self.utf8_limit().is_none().then(|| self.decode(byte, &mut [0]))? {
            Decoded::Character(code_point) => Some(code_point),
            _ => None,
        }
    }

    /// Takes at most `most` units from `text`, as far as their bytes fit the room, and returns the
    /// number of those bytes. `None` changes nothing, and leaves the text to [`Host::encode`]: it is
    /// not valid, or the host cannot convert many characters at once.
    fn encode_run(
        &self,
        _text: &mut WideStr<'_>,
        _most: usize,
        _: &mut ShiftState,
        _room: &mut [u8],
    ) -> Option<usize> {
        None
    }

    /// The same for [`Host::decode`]. It takes at most as many bytes as the room has units.
    fn decode_run(
        &self,
        _: &mut Text<'_>,
        _: &mut ShiftState,
        _: &mut [WideUnit],
    ) -> Option<usize> {
        None
    }

    /// Called for a character that cannot be converted, even if the call then goes on.
    fn report_bad_character(&self) {}

    // `%n`.

    /// Stores `count`, if its policy allows that for `format`. That check reads the whole format, so
    /// only the first `%n` of a call gives one.
    fn store_count<'f>(
        &self,
        _format: Option<impl Input<'f>>,
        _target: CountTarget<'_>,
        _count: usize,
    ) -> Result<(), Fault> {
        Err(Fault::CountRefused)
    }
}

/// The portable face, with no operating system behind it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Portable;

impl Dialect for Portable {}

impl Host for Portable {}

/// Room for one encoded character, with any shift sequence: the largest `MB_LEN_MAX`.
pub type Encoded = [u8; 16];

/// Room for an `mbstate_t`. All zeros is the initial state.
pub type ShiftState = [u64; 1];

/// Room for the text of an error number.
pub type ErrorBuffer = [u8; 256];

/// What `%m` prints.
#[derive(Clone, Copy, Debug)]
pub enum ErrorText<'a> {
    /// A message or a name.
    Text(&'a [u8]),
    /// The number itself, where it has no name.
    Number(i32),
}

/// How an infinity or a NaN is spelt.
#[derive(Clone, Copy, Debug)]
pub enum NonFinite {
    /// A word.
    Word(&'static [u8]),
    /// Characters that are laid out, and rounded, as if they were the digits of a number.
    Digits(&'static [u8]),
}

/// What one more byte of multibyte text gives.
#[derive(Clone, Copy, Debug)]
pub enum Decoded {
    /// No character yet: more bytes are needed.
    Nothing,
    /// The character that it ends.
    Character(u32),
    /// A character from earlier bytes, which the encoding had held back. This byte is not used yet.
    Earlier(u32),
    /// The byte is not valid here.
    Invalid,
}

/// The portable face's message for an error number that has none.
pub fn unknown_error(number: i32, buffer: &mut ErrorBuffer) -> &[u8] {
    let words: &[u8] = if number < 0 { b"Unknown error -" } else { b"Unknown error " };
    let mut rest = number.unsigned_abs();
    let length = words.len() + rest.checked_ilog10().unwrap_or(0) as usize + 1;
    let message = buffer.get_mut(..length).unwrap_or_default();
    for (index, place) in message.iter_mut().enumerate().rev() {
        *place = words.get(index).copied().unwrap_or(b'0' + (rest % 10) as u8);
        rest /= 10;
    }
    message
}
