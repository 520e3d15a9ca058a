//! What compilers make of a simple `printf`.

use core::ffi::{c_char, c_int};

use crate::destination::Stream;

#[unsafe(no_mangle)]
unsafe extern "C" fn puts(text: *const c_char) -> c_int {
    // SAFETY: the caller gives null or a C string.
    unsafe { Stream::stdout().put_text(text, Some(b'\n')) }
}

#[unsafe(no_mangle)]
extern "C" fn putchar(character: c_int) -> c_int {
    Stream::stdout().put(character)
}
