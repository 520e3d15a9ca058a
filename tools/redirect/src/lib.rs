//! `oxprintf --redirect`: makes a Windows module that is already built call oxprintf.
//!
//! The module imports printf from the UCRT, together with other functions. Only the name of that library
//! is changed, to [`FORWARDER`]. That DLL has no code: it forwards the printf entries to oxprintf.dll,
//! and all else to ucrtbase.dll. The new name is no longer than the old, so nothing in the file moves.
//!
//! There is no std here, because oxprintf.exe must link without the Windows SDK.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod command;
mod module;
mod plan;
mod refusal;

pub use command::{Failure, Input, OPTIONS, SYNOPSIS, run};
pub use plan::{FORWARDER, Plan};
pub use refusal::Refusal;
