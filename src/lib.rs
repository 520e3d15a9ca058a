//! The C printf family as a drop-in library. The C API is in `include/oxprintf.h`, and the Rust
//! API in the crate `oxprintf-core`.

#![no_std]
// The destinations offer what any platform's exports need, and only glibc's need all of it.
#![cfg_attr(not(all(exports = "standard/glibc", wide)), allow(dead_code, unused_imports))]

// Debug and test builds unwind, and only std can do that.
#[cfg(panic = "unwind")]
extern crate std;

mod call;
mod destination;
mod exports;
mod face;
mod percent_n;
mod platform;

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

#[cfg(panic = "abort")]
oxprintf_core::__without_std! {
    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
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
}
