//! What stands in for stdout where there is no C library.

use core::ffi::{c_char, c_int, c_void};

use super::basic::ox_write_fn;
use crate::destination::Stream;
use crate::platform::{LOCK_HOOK, OUTPUT_HOOK};

/// Takes a lock if `is_taking` is 1, and gives it back if that is 0.
pub type ox_lock_fn = Option<unsafe extern "C" fn(context: *mut c_void, is_taking: c_int)>;

/// Sends the text for stdout to `hook`, in chunks, each with `context`. While there is no hook, it goes
/// to the C library's stdout, or else to the firmware's `_write`. With neither, a call returns -1.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_set_output_hook(hook: ox_write_fn, context: *mut c_void) {
    OUTPUT_HOOK.set(hook, context);
}

/// Calls `hook`, with `context`, before and after each call that prints to a stream or a descriptor,
/// so that the text of two tasks does not mix. NULL turns that off.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_set_lock_hook(hook: ox_lock_fn, context: *mut c_void) {
    LOCK_HOOK.set(hook, context);
}

/// Prints `text` and a newline. Returns their length, or -1.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_puts(text: *const c_char) -> c_int {
    // SAFETY: the caller gives null or a C string.
    unsafe { Stream::stdout().put_text(text, Some(b'\n')) }
}

/// Prints `character` as an unsigned char. Returns that, or -1.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub extern "C" fn ox_putchar(character: c_int) -> c_int {
    Stream::stdout().put(character)
}
