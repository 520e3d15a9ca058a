//! The symbols that not every glibc has. Each user of one has a fallback.
//!
//! The shared library cannot import these even weakly, since it would then need their versions. So
//! the build script keeps the linker from binding them, and they are looked up at load time.

use core::ffi::{c_char, c_int, c_void};
use core::sync::atomic::AtomicU8;

use super::symbols;
use crate::platform::shared::optional::optional;

macro_rules! newer {
    ($($name:ident: $type:ty = $symbol:literal;)+) => {
        optional! { $(pub static $name: $type = $symbol;)+ }

        pub fn look_up() {$(
            if $name.get().is_none() && let Some(address) = symbols::first($symbol.as_bytes()) {
                // SAFETY: the address is that of the symbol.
                unsafe { $name.set(address) };
            }
        )+}
    };
}

include!("newer_symbols.rs");
