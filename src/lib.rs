//! The C printf family as a drop-in library. The C API is in `include/oxprintf.h`, and the Rust
//! API in the crate `oxprintf-core`.
//!
//! The functions are those of the crate `oxprintf-exports`. This one makes libraries of them.

#![no_std]

// Debug and test builds unwind, and only std can do that.
#[cfg(panic = "unwind")]
extern crate std;

use oxprintf_exports as _;
#[cfg(windows)]
use oxprintf_no_sdk as _;

#[cfg(guarded_dll)]
mod guard;

#[cfg(panic = "abort")]
oxprintf_core::__without_std! {
    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
        oxprintf_exports::on_panic()
    }
}
