//! `puts` or `putchar`, whichever a feature names. Each is a member of the firmware archive by
//! itself, so the linker takes it only where the firmware has none of its own.

#![no_std]

use core::ffi::c_int;

macro_rules! forward {
    ($name:ident, $twin:ident, $parameter:ty) => {
        unsafe extern "C" {
            fn $twin(value: $parameter) -> c_int;
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(value: $parameter) -> c_int {
            // SAFETY: the two have the same contract.
            unsafe { $twin(value) }
        }
    };
}

#[cfg(feature = "puts")]
forward!(puts, ox_puts, *const core::ffi::c_char);
#[cfg(feature = "putchar")]
forward!(putchar, ox_putchar, c_int);
