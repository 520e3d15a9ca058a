//! The log entry.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::internal::{CText, Fault, Input};
use oxprintf_core::{VaList, variadic};

use super::size_t;
use crate::call::{fail, print, result_of};
use crate::destination::{LOG_HANDLER, Log, Stream};
use crate::face::PORTABLE;

/// Takes one whole message of `length` bytes. It is terminated, and valid during the call.
pub type ox_log_fn =
    Option<unsafe extern "C" fn(context: *mut c_void, message: *const c_char, length: size_t)>;

/// Writes `message` to stdout, or to the log handler, exactly as given: a `%` means nothing, and no
/// newline is added. Returns its length, or -1 for NULL or a write error.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_log(message: *const c_char) -> c_int {
    // SAFETY: the caller gives null or a C string.
    let Some(bytes) = unsafe { CText::new(message) }.map(Input::rest) else {
        return fail(Fault::WrongType);
    };
    let Ok(length) = c_int::try_from(bytes.len()) else { return fail(Fault::Overflow) };
    if let Some(log) = Log::current() {
        log.send(message, bytes.len());
        return length;
    }
    result_of(Stream::stdout().write_all(bytes))
}

/// # Safety
/// As for [`print`].
unsafe fn log(format: *const c_char, args: VaList<'_>) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        match Log::current() {
            Some(log) => print(PORTABLE, log, format, args),
            None => print(PORTABLE, Stream::stdout(), format, args),
        }
    }
}

variadic! {
    /// Formats one message on the portable face, and logs it as `ox_log` does.
    #[cfg_attr(not(by_table), unsafe(no_mangle))]
    pub unsafe extern "C" fn ox_logf(format: *const c_char, args: ...) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { log(format, args) }
    }
}

/// `ox_logf` with a `va_list`.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_vlogf(format: *const c_char, args: VaList<'_>) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { log(format, args) }
}

/// Sends each message to `handler`, with `context`, instead of stdout. NULL restores stdout.
///
/// It is safe to call while other threads log. Their calls of the old handler may still be
/// running when it returns.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_set_log_handler(handler: ox_log_fn, context: *mut c_void) {
    LOG_HANDLER.set(handler, context);
}
