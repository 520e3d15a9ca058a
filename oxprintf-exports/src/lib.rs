#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(feature = "_audit", allow(missing_docs, clippy::missing_safety_doc))]
// The destinations offer what any platform's exports need, and only glibc's need all of it.
#![cfg_attr(not(exports = "standard/glibc/wide"), allow(dead_code, unused_imports))]

mod call;
mod destination;
mod exports;
mod face;
mod lines;
mod percent_n;
mod platform;
mod rust_output;

pub use lines::Lines;
pub use rust_output::{Stream, set_output};

/// What the audit library is built from. It may change in any release.
#[cfg(feature = "_audit")]
#[doc(hidden)]
pub mod internal {
    pub use crate::call::{Destination, Unit, print};
    pub use crate::destination::CharArray;
    pub use crate::destination::stream::{STAGE as STREAM_STAGE, Stream};
    #[cfg(wide)]
    pub use crate::destination::wide::WideArray;
    pub use crate::exports::standard::glibc::forward::is_newer_than_glibc;
    pub use crate::exports::standard::glibc::hidden_count::permit;
    pub use crate::face::HOST;
    pub use crate::platform::loader::{Link, startup_objects};
    pub use crate::platform::symbols::in_glibc;
    pub use crate::platform::{
        abort, environment, errno, keeping_errno, measured, set_errno, standard_output,
        trusted_variable, values_in, wide_ending,
    };
}

/// For the panic handlers of the libraries.
#[doc(hidden)]
pub fn on_panic() -> ! {
    // If any panic survives optimisation, so does this call, and the link fails.
    #[cfg(prove_no_panic)]
    {
        unsafe extern "C" {
            safe fn oxprintf_can_panic();
        }
        oxprintf_can_panic();
    }
    platform::abort()
}

#[cfg(target_os = "linux")]
#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = {
    extern "C" fn on_load() {
        <platform::Libc as platform::Platform>::on_load();
        percent_n::decide();
    }
    on_load
};
