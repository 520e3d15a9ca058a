//! No C library that must be there: wasm32-unknown-unknown and microcontrollers. There is no errno,
//! and with no library to imitate, the host face prints as the portable one does.
//!
//! The `system` gives `FILE`, the `Way` to a stream, `stdout`, `is_stdout`, `stream`, `reallocate` and `free`.

mod file;
mod output;

cfg_select! {
    firmware => { mod firmware; use firmware as system; }
    _ => { mod standalone; use standalone as system; }
}

use core::ffi::{CStr, c_int};

pub use file::{File, LOCK_HOOK, OUTPUT_HOOK};
use oxprintf_core::internal::{Dialect, ErrorBuffer, ErrorText, Host};
pub use system::*;

use super::interface::Platform;

/// There is no library to imitate. With no floats the two faces are the same, and a face then takes no room.
#[derive(Clone, Copy)]
pub enum Libc {
    #[cfg(not(feature = "no-float"))]
    IgnoresShortest,
}

impl Dialect for Libc {}

impl Host for Libc {}

impl Platform for Libc {
    const HAS_ENVIRONMENT: bool = false;
    const LOG_MAY_ALLOCATE: bool = false;
    const IS_IMITATED: bool = false;
    const STANDARD: Option<Self> = cfg_select! {
        feature = "no-float" => None,
        _ => Some(Self::IgnoresShortest),
    };
}

pub const EILSEQ: c_int = 0;
pub const EINVAL: c_int = 0;
pub const ENOMEM: c_int = 0;
pub const EOVERFLOW: c_int = 0;

pub fn untranslated_error(_as_name: bool, _: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    None
}

pub fn trusted_variable(_name: &CStr) -> Option<&[u8]> {
    None
}

pub fn abort() -> ! {
    loop {
        core::hint::spin_loop();
    }
}
