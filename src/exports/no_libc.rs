//! What stands in for stdout where there is no C library.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::engine::{CText, Fault, Input};

use super::portable::ox_write_fn;
use crate::host::OUTPUT_HOOK;
use crate::print::deliver;
use crate::sink::Stream;

/// Sends the text of `printf`, `puts`, `putchar`, their `ox_` twins and `ox_log` to `hook`, in
/// chunks, each with `context`. While there is no hook, it goes to the firmware's `_write`. With
/// neither, those functions return -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ox_set_output_hook(hook: ox_write_fn, context: *mut c_void) {
    OUTPUT_HOOK.set(hook, context);
}

/// Prints `text` and a newline. Returns their length, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ox_puts(text: *const c_char) -> c_int {
    // SAFETY: the caller gives null or a C string.
    let text = unsafe { CText::new(text) };
    deliver(Stream::stdout(), |out| {
        out.write(text.ok_or(Fault::WrongType)?.rest());
        out.put(b'\n');
        Ok(())
    })
}

/// Prints `character` as an unsigned char. Returns that, or -1.
#[unsafe(no_mangle)]
pub extern "C" fn ox_putchar(character: c_int) -> c_int {
    let result = deliver(Stream::stdout(), |out| {
        out.put(character as u8);
        Ok(())
    });
    if result < 0 { result } else { (character as u8).into() }
}
