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

// docs/architecture.md says what each folder does, in the order of a call.
mod abi;
mod api;
mod args;
mod bytes;
mod convert;
mod decimal;
mod divisor;
mod engine;
mod fault;
mod features;
mod host;
#[doc(hidden)]
pub mod internal;
mod parse;
mod valgrind;
#[cfg(not(feature = "no-wide"))]
mod wide;
mod writer;

#[cfg(abi)]
pub use abi::va_list::{IntoVaList, NamedArg, VaArg, VaCopy, VaList};
#[cfg(abi)]
pub use api::format;
pub use api::{argument, output, typed};

#[cfg(all(doctest, feature = "std"))]
#[doc = include_str!("../../docs/rust.md")]
mod manual {}
