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
    /// Whether its grammar has counted strings.
    const COUNTED_STRINGS: bool = false;

    /// What each byte means.
    fn grammar(&self) -> &'static Grammar {
        &GLIBC
    }

    /// Reads a length modifier that starts with a byte whose role is `Own`, if it is one.
    fn own_length<'f>(&self, _text: &mut impl Input<'f>) -> Option<Length> {
        None
    }

    /// Changes the kind of a parsed conversion that the dialect reads in its own way. It may not
    /// see a `%s` or `%d` that has no length modifier.
    fn refine(&self, _spec: &mut Spec) {}

    /// What becomes of an unknown conversion.
    fn unknown(&self) -> Unknown {
        Unknown::Echo
    }

    /// Called when a positional format leaves an argument unnamed. It is then read as an `int`.
    fn on_positional_gap(&self) {}
}
