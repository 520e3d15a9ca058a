#![doc = include_str!("../README.md")]
#![no_std]
// The destinations offer what any platform's exports need, and only glibc's need all of it.
#![cfg_attr(not(all(exports = "standard/glibc", wide)), allow(dead_code, unused_imports))]

mod call;
mod destination;
mod exports;
mod face;
mod percent_n;
mod platform;
mod rust_output;

pub use rust_output::{Stream, set_output};

/// For the panic handler of the crate `oxprintf`.
#[doc(hidden)]
pub fn abort() -> ! {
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
