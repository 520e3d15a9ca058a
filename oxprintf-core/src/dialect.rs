//! How C libraries differ in the formats that they accept.

#![forbid(unsafe_code)]

use crate::spec::{Flags, LOCALE_DIGITS, Length, Spec};

/// What becomes of a conversion that the dialect does not know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    /// It is printed in normal form.
    Echo,
    /// Its letter alone is printed.
    Letter,
    /// The call fails.
    Reject,
}

/// The grammar of one C library. The defaults are glibc's.
pub trait Dialect {
    /// The flags that exist.
    const FLAGS: Flags = Flags::all().union(LOCALE_DIGITS);

    /// Whether [`Dialect::refine`] ever gives a counted string.
    const COUNTED_STRINGS: bool = false;

    /// A length modifier of the dialect's own at the start of `text`, and its size in bytes.
    #[inline(always)]
    fn own_length(&self, text: &[u8]) -> Option<(Length, usize)> {
        match text {
            [b'q', ..] => Some((Length::LongDouble, 1)),
            [b'Z', ..] => Some((Length::Size, 1)),
            _ => None,
        }
    }

    /// Changes the kind of a parsed conversion that the dialect reads in its own way.
    #[inline(always)]
    fn refine(&self, _spec: &mut Spec) {}

    /// What becomes of an unknown conversion.
    #[inline(always)]
    fn unknown(&self) -> Unknown {
        Unknown::Echo
    }

    /// Called when a positional format leaves an argument unnamed. It is then read as an `int`.
    fn on_positional_gap(&self) {}
}
