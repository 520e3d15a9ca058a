//! One small member of the firmware archive, as a feature says: `puts`, `putchar`, or the jumps of
//! a row of `members.txt`. The linker takes it only if the firmware calls it and has none of its own.

#![no_std]

#[allow(unused_macros)]
macro_rules! forward {
    ($name:ident, $twin:ident, $parameter:ty) => {
        unsafe extern "C" {
            fn $twin(value: $parameter) -> core::ffi::c_int;
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(value: $parameter) -> core::ffi::c_int {
            // SAFETY: the two have the same contract.
            unsafe { $twin(value) }
        }
    };
}

#[cfg(feature = "puts")]
forward!(puts, ox_puts, *const core::ffi::c_char);
#[cfg(feature = "putchar")]
forward!(putchar, ox_putchar, core::ffi::c_int);
#[cfg(feature = "jumps")]
core::arch::global_asm!(env!("OXPRINTF_JUMPS"), options(raw));
