//! The one name that Rust defines on wasm.
//!
//! A wasm module exports every name that its Rust code defines, and so keeps all that it leads to.
//! Names that C defines stay inside. So `c/table.c` defines the functions, and calls these. The linker
//! cannot tell which it calls, so those that few programs use need a feature. A constructor could hand
//! the table over with no export, but without LTO the linker leaves it out.

use super::streams;
use crate::exports::portable::*;

#[repr(transparent)]
struct Function(*const ());

// SAFETY: it is the address of a function.
unsafe impl Sync for Function {}

macro_rules! table {
    ($($(#[$condition:meta])? $function:path,)+) => {
        #[unsafe(no_mangle)]
        static __oxprintf: [Function; [$($(#[$condition])? stringify!($function)),+].len()] =
            [$($(#[$condition])? Function($function as _)),+];
    };
}

// `c/table.c` has the same order.
table! {
    streams::__ox_vfprintf,
    streams::__ox_fwrite,
    basic::ox_version,
    basic::ox_vprintf,
    basic::ox_vsnprintf,
    basic::ox_vsprintf,
    basic::ox_vcbprintf,
    no_libc::ox_set_output_hook,
    no_libc::ox_set_lock_hook,
    no_libc::ox_puts,
    no_libc::ox_putchar,
    #[cfg(feature = "all-functions")] log::ox_log,
    #[cfg(feature = "all-functions")] log::ox_vlogf,
    #[cfg(feature = "all-functions")] log::ox_set_log_handler,
    #[cfg(feature = "all-functions")] safety::ox_set_percent_n_policy,
    #[cfg(feature = "all-functions")] safety::ox_vsprintf_within,
    #[cfg(feature = "all-functions")] safety::ox_fmtcheck,
    #[cfg(all(feature = "all-functions", wide))] wide::ox_vswprintf,
}
