//! The text of `%m`.

use core::ffi::{c_char, c_int};

use oxprintf_core::engine::{ErrorBuffer, ErrorText, unknown_error};

use super::locale;
use crate::host::errno::{errno, keeping_errno};
use crate::host::linux::host_text;

unsafe extern "C" {
    safe fn strerrorname_np(number: c_int) -> *const c_char;
    safe fn strerrordesc_np(number: c_int) -> *const c_char;
    /// The GNU form, which returns the message.
    fn strerror_r(number: c_int, buffer: *mut u8, size: usize) -> *const c_char;
}

/// The English message, or the name. It takes no lock and no heap.
pub fn untranslated_error(as_name: bool, buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    let number = errno();
    let text = if as_name { strerrorname_np(number) } else { strerrordesc_np(number) };
    // SAFETY: both give null or a static string.
    Some(match unsafe { host_text(text) } {
        Some(text) => ErrorText::Text(text),
        None if as_name => ErrorText::Number(number),
        None => ErrorText::Text(unknown_error(number, buffer)),
    })
}

pub fn translated_error(as_name: bool, buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    if as_name || !locale::may_translate() {
        return untranslated_error(as_name, buffer);
    }
    // SAFETY: the buffer has that size, and the result is a string in it or in a catalogue.
    keeping_errno(|| unsafe { host_text(strerror_r(errno(), buffer.as_mut_ptr(), buffer.len())) })
        .map(ErrorText::Text)
}
