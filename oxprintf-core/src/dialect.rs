//! How C libraries differ in the formats that they accept.

#![forbid(unsafe_code)]

use crate::config::GNU;
use crate::input::Input;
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
    /// Whether [`Dialect::refine`] ever gives a counted string.
    const COUNTED_STRINGS: bool = false;

    /// The flags that exist.
    #[inline(always)]
    fn flags(&self) -> Flags {
        if GNU { Flags::all().union(LOCALE_DIGITS) } else { Flags::all() }
    }

    /// Reads a length modifier of the dialect's own, if one comes next.
    #[inline(always)]
    fn own_length<'f>(&self, text: &mut impl Input<'f>) -> Option<Length> {
        if !GNU {
            None
        } else if text.eat(b'q') {
            Some(Length::LongDouble)
        } else {
            text.eat(b'Z').then_some(Length::Size)
        }
    }

    /// Changes the kind of a parsed conversion that the dialect reads in its own way. It must
    /// leave alone what every C library reads alike, because a shortcut passes it by.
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
