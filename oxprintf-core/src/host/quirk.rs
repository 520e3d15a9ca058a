//! The yes-or-no differences between C libraries.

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
    /// The grammar has a letter for [`Kind::CountedString`](crate::syntax::Kind::CountedString).
    CountedStrings,
    /// A `%s` with no length modifier takes a wide string.
    WideStringsByDefault,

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
