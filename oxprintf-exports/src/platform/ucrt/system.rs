//! The UCRT's descriptors, heap and errors.

use core::ffi::{CStr, c_char, c_int, c_uint, c_void};

use oxprintf_core::internal::{CText, ErrorBuffer, ErrorText, Input};

use crate::platform::shared::errno::{errno, keeping_errno, set_errno};

pub const ENOMEM: c_int = 12;
pub const EINVAL: c_int = 22;
pub const ERANGE: c_int = 34;
pub const EILSEQ: c_int = 42;
pub const EOVERFLOW: c_int = 132;

/// Its five parameters say where a bad one was found. The caller clears them from the stack.
type InvalidParameterHandler = Option<extern "C" fn()>;

unsafe extern "C" {
    pub safe fn abort() -> !;
    pub fn free(block: *mut c_void);
    #[link_name = "realloc"]
    pub fn reallocate(block: *mut c_void, size: usize) -> *mut c_void;
    fn strerror_s(buffer: *mut u8, size: usize, number: c_int) -> c_int;
    fn getenv(name: *const c_char) -> *const c_char;
    safe fn _get_printf_count_output() -> c_int;
    safe fn _invalid_parameter_noinfo();
    fn _write(descriptor: c_int, bytes: *const u8, count: c_uint) -> c_int;
    safe fn _get_osfhandle(descriptor: c_int) -> isize;
    safe fn _set_thread_local_invalid_parameter_handler(
        handler: InvalidParameterHandler,
    ) -> InvalidParameterHandler;
}

/// The UCRT has no names for errors.
pub fn untranslated_error(as_name: bool, buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    if as_name {
        return Some(ErrorText::Number(errno()));
    }
    // SAFETY: the buffer has that size.
    keeping_errno(|| unsafe { strerror_s(buffer.as_mut_ptr(), buffer.len(), errno()) });
    buffer.split(|&byte| byte == 0).next().map(ErrorText::Text)
}

/// Microsoft's `%n` is off, even in a literal, until `_set_printf_count_output` turns it on.
pub(super) fn is_count_enabled() -> bool {
    _get_printf_count_output() != 0
}

/// Calls the invalid-parameter handler, which by default ends the program. Gives C's failure.
#[cold]
pub fn report_invalid(error: c_int) -> c_int {
    set_errno(error);
    _invalid_parameter_noinfo();
    -1
}

pub fn trusted_variable(name: &CStr) -> Option<&[u8]> {
    // SAFETY: the name is terminated, and the result is null or a C string.
    unsafe { CText::new(getenv(name.as_ptr())) }.map(Input::rest)
}

/// By default the UCRT ends the program for a bad descriptor. This makes it report EBADF.
fn tolerantly<R>(call: impl FnOnce() -> R) -> R {
    extern "C" fn carry_on() {}
    let previous = _set_thread_local_invalid_parameter_handler(Some(carry_on));
    let result = call();
    _set_thread_local_invalid_parameter_handler(previous);
    result
}

/// How many of `bytes` one call wrote.
pub fn write_descriptor(descriptor: c_int, bytes: &[u8]) -> Option<usize> {
    let count = bytes.len().min(c_int::MAX as usize) as c_uint;
    // SAFETY: that much of the slice is readable.
    usize::try_from(tolerantly(|| unsafe { _write(descriptor, bytes.as_ptr(), count) })).ok()
}

pub fn is_open(descriptor: c_int) -> bool {
    tolerantly(|| _get_osfhandle(descriptor)) != -1
}
