//! How C libraries differ in the formats that they accept.

#![forbid(unsafe_code)]

use crate::grammar::{GLIBC, Grammar};
use crate::input::Input;
use crate::spec::{Length, Spec};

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

/// The formats of one C library. The defaults are glibc's.
pub trait Dialect: Copy {
    /// Whether it has counted strings, reads digits after a `*` in place of its argument, and
    /// knows `%` as a letter only in `%%`.
    #[inline]
    fn is_microsoft(&self) -> bool {
        false
    }

    /// What each byte means.
    fn grammar(&self) -> &'static Grammar {
        &GLIBC
    }

    /// Reads a length modifier that starts with a byte whose role is `LongModifier`, if it is one.
    fn own_length<'f>(&self, _text: &mut impl Input<'f>) -> Option<Length> {
        None
    }

    /// Changes the kind of a parsed conversion that the dialect reads in its own way. It may not
    /// see a `%d`, or a narrow format's `%s`, that has no length modifier.
    fn refine(&self, _spec: &mut Spec) {}

    /// What becomes of an unknown conversion that ends in `letter`.
    fn unknown(&self, _letter: u8) -> Unknown {
        Unknown::Echo
    }

    /// Called at the first position of `format`, which fails if this is false.
    fn accepts_positions<'f>(&self, _format: impl Input<'f>) -> bool {
        true
    }

    /// Called when a positional format leaves an argument unnamed. It is then read as an `int`.
    fn on_positional_gap(&self) {}
}
