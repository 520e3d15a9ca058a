//! How a C library reads a format, and the yes-or-no ways in which it differs from others.

use super::grammar::GNU_EXTENSIONS;
use super::input::Input;
use super::spec::{Length, Spec};
use super::table::Grammar;
use crate::fault::Fault;

/// The grammar of the portable face.
pub static GNU_GRAMMAR: Grammar = Grammar::new(GNU_EXTENSIONS);

/// The part of a host that reading a format needs. The defaults are the portable face.
pub trait Dialect: Copy {
    /// Whether [`Dialect::unknown`] ever answers [`Unknown::Forward`].
    const MAY_FORWARD: bool = false;

    /// Whether it has `quirk`.
    #[inline]
    fn has(&self, _quirk: Quirk) -> bool {
        false
    }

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
}

/// What becomes of a conversion that the host does not know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    /// It is printed, with its flags in a fixed order.
    Echo,
    /// Its letter alone is printed.
    Letter,
    /// The call fails.
    Reject,
    /// The call ends in `Fault::Foreign`.
    Forward,
}

/// A way in which a C library differs from the portable face, which has none of these.
///
/// A host may have to work an answer out, so the engine asks only where the answer would show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quirk {
    // How formats are read.
    /// `%` is a conversion letter only in `%%`, with nothing between the two.
    PercentOnlyInPairs,
    /// Digits may follow a `*`. They are used in place of its argument, which is still read.
    DigitsAfterStar,
    /// The grammar has a letter for [`Kind::CountedString`](super::Kind::CountedString).
    CountedStrings,
    /// A `%s` with no length modifier takes a wide string.
    WideStringsByDefault,
    /// Every negative precision is absent, even [`SHORTEST`](super::SHORTEST).
    NoShortest,

    // Numbers.
    /// An integer's precision counts digits, and not the bytes that the locale gives them.
    PrecisionInDigits,
    /// A decimal exponent has at least three digits, and not two.
    ThreeDigitExponents,
    /// `%a` always starts with `0x1`, even for a subnormal or an x87 value.
    NormalizedHexFloats,
    /// A `%a` with no precision has 13 places, and not just as many as it needs.
    FullHexFloats,
    /// The width of `%a` counts the radix as one character, however many bytes it has.
    HexWidthInCharacters,

    // Text.
    /// The encoding may give an ASCII byte another meaning, or join it with the byte after it.
    AsciiNeedsConverting,
    /// The `0` flag pads strings and characters with zeros.
    ZeroPaddedText,
    /// The argument of `%lc` is cut to one `wchar_t`.
    WideCharIsOneUnit,
    /// A string that needs converting is padded and cut by its own characters, and is written up to
    /// a bad one. Otherwise the converted text is measured, and all of it or none is written.
    ConvertsTextLast,
    /// A string that cannot be converted is padded, as if its length were -1, before it fails.
    PaddingBeforeFailure,
    /// A `%c` or `%lc` that cannot be converted is left out, and the call goes on.
    SkipsBadCharacters,
    /// A full buffer ends the call at once, so the rest of the format has no side effects.
    EndsAtFullBuffer,

    // Wide formats.
    /// The call fails, with no errno, once it has stored `WEOF`.
    WeofFails,
    /// Floats ignore the `I` flag.
    WideFloatsKeepAscii,

    // Destinations.
    /// `dprintf` tries again after a signal, and looks at the descriptor only if it has text.
    DprintfPersists,
    /// An `asprintf` that fails leaves the pointer as it was.
    AsprintfKeepsPointer,
}
