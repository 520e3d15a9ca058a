//! glibc as the oracle, loaded by name.

use std::ffi::{CStr, c_char, c_int};
use std::sync::LazyLock;

use libloading::Library;

// The argument types of <printf.h>.
pub const PA_STRING: c_int = 3;
pub const PA_POINTER: c_int = 5;
pub const PA_DOUBLE: c_int = 7;
pub const PA_FLAG_LONG_DOUBLE: c_int = 1 << 8;

pub static GLIBC: LazyLock<Library> = LazyLock::new(|| {
    // SAFETY: glibc is loaded already.
    unsafe { Library::new("libc.so.6") }.unwrap()
});

/// The arguments that glibc takes for `format`.
pub fn argument_types(format: &CStr) -> Vec<c_int> {
    type Parse = unsafe extern "C" fn(*const c_char, usize, *mut c_int) -> usize;
    let mut types = vec![0; 4096];
    // SAFETY: the function has this type, and fills at most the given number of types.
    let count = unsafe {
        let parse = GLIBC.get::<Parse>("parse_printf_format").unwrap();
        parse(format.as_ptr(), types.len(), types.as_mut_ptr())
    };
    types.truncate(count);
    types
}

/// Whether `ox_fmtcheck` accepts `suspect`.
pub fn is_accepted(suspect: &CStr, trusted: &CStr) -> bool {
    use oxprintf_exports as _;
    unsafe extern "C" {
        fn ox_fmtcheck(suspect: *const c_char, trusted: *const c_char) -> *const c_char;
    }
    let trusted = trusted.to_owned();
    // SAFETY: both are C strings.
    let result = unsafe { ox_fmtcheck(suspect.as_ptr(), trusted.as_ptr()) };
    assert!(result == suspect.as_ptr() || result == trusted.as_ptr());
    result == suspect.as_ptr()
}
