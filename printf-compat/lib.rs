//! `oxprintf-core`, for a crate that asks for `printf-compat`.

#![no_std]

pub use oxprintf_core::*;
