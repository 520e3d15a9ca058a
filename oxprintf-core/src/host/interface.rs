//! All that the engine can ask of a C library.

use super::answers::{Decoded, Encoded, ErrorBuffer, ErrorText, NonFinite, ShiftState, Unknown};
use super::numerals::{LocaleChar, Numerals};
use super::quirk::Quirk;
use crate::decimal::Rounding;
use crate::fault::Fault;
use crate::syntax::{Flags, GNU_GRAMMAR, Grammar, Input, LOCALE_FLAGS, Length, Spec};
use crate::value::{Class, CountTarget, Float, Text, WideStr, WideUnit};

/// A C library's grammar, spellings and locale. The defaults are the portable face: UTF-8, `.` as
/// the radix, no grouping, and ties to even.
pub trait Host: Copy {
    /// Whether [`Host::unknown`] ever answers [`Unknown::Forward`].
    const MAY_FORWARD: bool = false;

    /// Whether it has `quirk`.
    #[inline]
    fn has(&self, _quirk: Quirk) -> bool {
        false
    }

    // The grammar.

    /// What each byte means.
    fn grammar(&self) -> &'static Grammar {
        &GNU_GRAMMAR
    }

    /// Reads a length modifier of its own. The next byte has the role `LongModifier`, or is not
    /// valid here at all. `None` leaves it to the standard's rules.
    fn own_length<'f>(&self, _text: &mut impl Input<'f>) -> Option<Length> {
        None
    }

    /// Changes the kind of a parsed conversion that it reads in its own way. A shortcut may skip
    /// this for a plain `%d` or `%s`.
    fn refine(&self, _spec: &mut Spec) {}

    /// Whether the program may have given `letter` a meaning of its own.
    fn is_registered(&self, _letter: u8) -> bool {
        false
    }

    /// Whether the handler of such a letter takes `spec`, which then counts as unknown.
    fn takes(&self, _spec: Spec) -> bool {
        false
    }

    /// What becomes of an unknown conversion that ends in `letter`.
    fn unknown(&self, _letter: u8) -> Unknown {
        Unknown::Echo
    }

    /// Checks its own rules for positions. It is called at the first `n$` of `format`.
    fn check_positions<'f>(&self, _format: impl Input<'f>) -> Result<(), Fault> {
        Ok(())
    }

    /// Called when a format with positions skips an argument, which is then read as an `int`.
    fn report_skipped_argument(&self) {}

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

impl Host for Portable {}
