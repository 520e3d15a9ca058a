//! The C library whose output a call gives. The engine asks it yes-or-no questions through
//! [`Host::has`], and calls its other methods for services such as the locale.

#![forbid(unsafe_code)]

mod answers;
mod interface;
mod numerals;
mod quirk;

pub use answers::{
    Decoded, Encoded, ErrorBuffer, ErrorText, NonFinite, ShiftState, Unknown, unknown_error,
};
pub use interface::{Host, Portable};
pub use numerals::{LocaleChar, Numerals};
pub use quirk::Quirk;
