#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(c_variadic_unstable, feature(c_variadic, allow_internal_unstable))]
#![cfg_attr(c_variadic_unstable, allow(internal_features))]
// Much of the engine serves only C's arguments.
#![cfg_attr(not(abi), allow(dead_code, unused_imports))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod api;
mod args;
mod bytes;
mod config;
mod convert;
mod decimal;
mod dialect;
mod fault;
mod float;
mod grammar;
mod host;
mod input;
mod numerals;
mod parse;
mod print;
#[cfg(not(feature = "no-wide"))]
mod print_wide;
#[cfg(feature = "alloc")]
mod replay;
mod signature;
mod sink;
mod slot;
mod spec;
mod unit;
#[cfg(abi)]
mod va;
mod value;
mod variadic;
mod walk;

#[cfg(abi)]
pub use api::format;
pub use api::{argument, output, typed};
#[cfg(abi)]
pub use va::{IntoVaList, NamedArg, VaArg, VaList};

/// What the `oxprintf` C library is built from. It is private to that crate and to this crate's
/// macros, and may change in any release.
#[doc(hidden)]
pub mod engine {
    #[cfg(feature = "std")]
    pub use crate::api::log::log_through;
    #[cfg(abi)]
    pub use crate::args::va_list::VaArguments;
    pub use crate::bytes::{copy, widen};
    pub use crate::decimal::round::Rounding;
    pub use crate::dialect::{Dialect, Unknown};
    pub use crate::fault::Fault;
    pub use crate::float::{Class, Float};
    pub use crate::grammar::{Grammar, Role};
    pub use crate::host::{
        BadCharacter, Custom, Decoded, Encoded, ErrorBuffer, ErrorText, Habits, Host, NonFinite,
        Plain, ShiftState, unknown_error,
    };
    pub use crate::input::{BEYOND_ASCII, CText, Input, WideText};
    pub use crate::numerals::{Glyph, Numerals};
    pub use crate::parse::{Directive, Source, inspect, inspect_options};
    pub use crate::print::print;
    #[cfg(not(feature = "no-wide"))]
    pub use crate::print_wide::print_wide;
    pub use crate::signature::same_arguments;
    pub use crate::sink::{Buffer, Flow, Outcome, Output, Sink};
    pub use crate::slot::Slot;
    pub use crate::spec::{Flags, Kind, LOCALE_DIGITS, Length, Spec};
    pub use crate::unit::{Units, WideUnit};
    #[cfg(abi = "pointer")]
    pub use crate::va::shape;
    #[cfg(abi)]
    pub use crate::va::{LONG_DOUBLE_DIGITS, NamedArguments, Register, State};
    #[cfg(abi)]
    pub use crate::variadic::signature;
}

/// Keeps an item only in a build without `std`. A whole-workspace build turns that feature on for
/// the C library too, which must then leave panics to it.
#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "std"))]
macro_rules! __without_std {
    ($item:item) => {
        $item
    };
}

#[doc(hidden)]
#[macro_export]
#[cfg(feature = "std")]
macro_rules! __without_std {
    ($item:item) => {};
}

#[cfg(all(doctest, feature = "std"))]
#[doc = include_str!("../../docs/rust.md")]
mod manual {}
