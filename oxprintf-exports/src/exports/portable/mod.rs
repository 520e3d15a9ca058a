//! The `ox_*` functions. The header is generated from these files, so their doc comments are for C
//! programmers.

#[cfg(exports = "portable/basic")]
pub mod basic;
#[cfg(exports = "portable/hosted")]
mod hosted;
#[cfg(exports = "portable/log")]
pub mod log;
#[cfg(exports = "portable/no_libc")]
pub mod no_libc;
#[cfg(exports = "portable/safety")]
pub mod safety;
#[cfg(exports = "portable/wide")]
pub mod wide;
#[cfg(exports = "portable/x87")]
mod x87;

/// The header spells it as C does.
type size_t = usize;
