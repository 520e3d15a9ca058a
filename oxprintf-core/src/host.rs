//! All that the converters need to know about the C library whose output they give.

#![forbid(unsafe_code)]

use crate::decimal::round::Rounding;
use crate::dialect::Dialect;
use crate::fault::Fault;
use crate::float::{Class, Float};
use crate::input::Input;
use crate::numerals::{Glyph, Numerals};
use crate::spec::{Flags, LOCALE_FLAGS, Spec};

/// Room for one encoded character, with any shift sequence: glibc's `MB_LEN_MAX`.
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

/// The choices that C leaves open, or that a C library makes against it.
#[derive(Clone, Copy, Debug)]
pub struct Habits {
    /// Whether the `0` flag pads strings and characters with zeros.
    pub zero_pads_text: bool,
    /// Whether a string of the other width is padded and cut by its own characters, and written up
    /// to a bad one. glibc goes by the converted text, and writes all of it or none.
    pub converts_text_last: bool,
    /// Whether `%a` always starts with `0x1`, where glibc shows the format's own first digit.
    pub normalizes_hex_float: bool,
    /// The precision of a `%a` that has none, where C shows all digits that are needed.
    pub hex_float_precision: Option<u32>,
    /// The least number of digits in a decimal exponent.
    pub exponent_digits: usize,
}

impl Habits {
    /// glibc's.
    pub const GNU: Self = Self {
        zero_pads_text: false,
        converts_text_last: false,
        normalizes_hex_float: false,
        hex_float_precision: None,
        exponent_digits: 2,
    };
}

/// A way in which some versions of glibc differ. Each is asked about only where it would show.
#[derive(Clone, Copy, Debug)]
pub enum Custom {
    /// An integer's precision counts digits, and not the bytes that the locale gives them.
    PrecisionInDigits,
    /// The width of `%a` counts the radix as one character.
    HexWidthInCharacters,
    /// A string that cannot be converted is padded, as if its length were -1, before it fails.
    PaddingBeforeFailure,
    /// A wide format fails, with no errno, once it has stored the character `WEOF`.
    WeofFails,
    /// A wide format's floats ignore the `I` flag.
    WideFloatsKeepAscii,
}

/// What becomes of a `%c` or `%lc` that cannot be converted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadCharacter {
    /// The call fails.
    Fails,
    /// The field is left out.
    IsSkipped,
    /// A wide format writes `WEOF`.
    IsWeof,
}

/// What one more byte of multibyte text gives.
#[derive(Clone, Copy, Debug)]
pub enum Decoded {
    /// Nothing yet.
    Nothing,
    /// The character that it ends.
    Character(u32),
    /// A character that was held back. The byte is still to be read.
    Earlier(u32),
    /// It cannot stand here.
    Invalid,
}

/// A C library's spellings, locale and modes. The defaults are the portable face: glibc's bytes
/// in a UTF-8 locale with no other conventions, and ties to even.
pub trait Host: Dialect {
    /// The small ways in which its conversions differ from glibc's.
    fn habits(&self) -> Habits {
        Habits::GNU
    }

    /// Whether it has that custom.
    fn follows(&self, _: Custom) -> bool {
        false
    }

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

    /// The rounding mode.
    fn rounding(&self) -> Rounding {
        Rounding::NearestEven
    }

    /// The radix character. For a wide format, each glyph is one byte: see `print_wide.rs`.
    fn radix(&self) -> Glyph {
        Glyph::byte(b'.')
    }

    /// Whether `flags`, among which is `'` or `I`, change how the locale writes a number.
    fn localizes(&self, _flags: Flags) -> bool {
        false
    }

    /// The locale's way to write a number with `flags`. `None` is ASCII, with [`Host::radix`].
    fn numerals(&self, _flags: Flags) -> Option<Numerals> {
        None
    }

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

    /// Hears of a character that cannot be converted, and says what becomes of a `%c` or `%lc`.
    fn on_bad_character(&self) -> BadCharacter {
        BadCharacter::Fails
    }

    /// Whether a character that has no encoding is passed over as too long, when only `room`
    /// bytes of the precision are left.
    fn runs_out_of_room(&self, _code_point: u32, _room: usize) -> bool {
        false
    }

    /// The message for errno as it was when the call began, or its name.
    fn error_text<'b>(&self, _as_name: bool, _: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        None
    }

    /// Hears of a `%n` in `format`, before any policy decides on it.
    fn on_count<'f>(&self, _format: impl Input<'f>) {}

    /// Decides whether a `%n` of `format` may store.
    fn permit_count<'f>(&self, _format: impl Input<'f>) -> Result<(), Fault> {
        Err(Fault::CountRefused)
    }

    /// Hears that a `%n` has stored `size` bytes at `address`.
    fn on_stored(&self, _address: *mut (), _size: usize) {}
}

/// The portable face, with no operating system behind it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plain;

impl Dialect for Plain {}
impl Host for Plain {}

/// glibc's message for an error number that it does not know.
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
