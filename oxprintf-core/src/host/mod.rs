//! The C library whose output a call gives. The engine calls it for services such as the locale.
//! How it reads a format is its `Dialect`, in `parse`.

#![forbid(unsafe_code)]

mod interface;
mod numerals;

pub use interface::{
    Decoded, Encoded, ErrorBuffer, ErrorText, Host, NonFinite, Portable, ShiftState, unknown_error,
};
pub use numerals::{LocaleChar, Numerals};
