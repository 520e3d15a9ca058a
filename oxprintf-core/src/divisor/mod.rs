//! Division of 32 bits by a base, for the small build.
//!
//! Each kind of processor has its own `Divisor`, with `new`, `power_of_two` and `divide`.

#![forbid(unsafe_code)]
#![allow(dead_code, reason = "the fast build leaves division to the compiler")]

#[cfg_attr(divides, path = "instruction.rs")]
#[cfg_attr(not(divides), path = "reciprocal.rs")]
mod processor;

pub use processor::Divisor;

impl Divisor {
    pub const TEN: Self = Self::new(10);
}
