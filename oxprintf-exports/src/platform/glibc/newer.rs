//! The symbols that not every glibc has. Each user of one has a fallback.
//!
//! The shared library cannot import these even weakly, since it would then need their versions. So
//! the build script keeps the linker from binding them, and they are looked up at load time.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::sync::atomic::AtomicU8;

use super::symbols;
use crate::platform::shared::optional::optional;

macro_rules! newer {
    ($($name:ident: $type:ty = $symbol:literal;)+) => {
        optional! { $(pub static $name: $type = $symbol;)+ }

        pub fn look_up() {$(
            // SAFETY: the name is terminated, and the address is that of the symbol.
            unsafe {
                let name = CStr::from_bytes_with_nul_unchecked(concat!($symbol, "\0").as_bytes());
                if $name.get().is_none() && let Some(address) = symbols::first(name) {
                    $name.set(address);
                }
            }
        )+}
    };
}

include!("newer_symbols.rs");
