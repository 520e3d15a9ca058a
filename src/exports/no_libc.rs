//! What stands in for stdout where there is no C library.

use core::ffi::c_void;

use super::portable::ox_write_fn;
use crate::host::OUTPUT_HOOK;

/// Sends the text of `printf`, `ox_printf` and `ox_log` to `hook`, in chunks, each with `context`.
/// While there is no hook, those functions return -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ox_set_output_hook(hook: ox_write_fn, context: *mut c_void) {
    OUTPUT_HOOK.set(hook, context);
}
