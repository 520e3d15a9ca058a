//! The portable face, as far as it needs no C library.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::typed::{SHORTEST, SHORTEST_FLOAT};
use oxprintf_core::{VaList, variadic};

use super::size_t;
use crate::call::print;
use crate::destination::{Callback, CharArray, Stream};
use crate::face::PORTABLE;

/// Takes `length` bytes of output, which are not terminated. It returns 0 to go on. Anything else
/// makes the printing call return -1, with errno as the callback left it.
pub type ox_write_fn = Option<
    unsafe extern "C" fn(context: *mut c_void, bytes: *const c_char, length: size_t) -> c_int,
>;

/// As the precision of `%.*e`, `%.*f` or `%.*g` in an `ox_` function: the fewest digits that read back
/// as the same double. `f` fills with zeros up to the point, and `g` chooses its form as `%.17g` does.
/// A `long double` gives EINVAL, unless that type is a double.
pub const OX_SHORTEST: c_int = -2_147_471_304;
/// The same for a float. A double is first rounded to the nearest float.
pub const OX_SHORTEST_FLOAT: c_int = -2_147_471_303;

// cbindgen needs the numbers themselves.
const _: () = assert!(OX_SHORTEST == SHORTEST && OX_SHORTEST_FLOAT == SHORTEST_FLOAT);

/// The library's version, such as "1.2.3".
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub extern "C" fn ox_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

variadic! {
    /// Prints to stdout, or to the output hook where there is no C library.
    #[cfg_attr(not(by_table), unsafe(no_mangle))]
    pub unsafe extern "C" fn ox_printf(format: *const c_char, args: ...) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, Stream::stdout(), format, args) }
    }
}

/// `ox_printf` with a `va_list`.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_vprintf(format: *const c_char, args: VaList<'_>) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, Stream::stdout(), format, args) }
}

variadic! {
    /// Stores at most `size` bytes in `buffer`, the terminator included. The result is the length
    /// of the whole text, so one of `size` or more means that it was cut.
    #[cfg_attr(not(by_table), unsafe(no_mangle))]
    pub unsafe extern "C" fn ox_snprintf(
        buffer: *mut c_char,
        size: size_t,
        format: *const c_char,
        args: ...
    ) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, CharArray::bounded(buffer, size), format, args) }
    }
}

/// `ox_snprintf` with a `va_list`.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_vsnprintf(
    buffer: *mut c_char,
    size: size_t,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, CharArray::bounded(buffer, size), format, args) }
}

variadic! {
    /// Stores the text and its terminator in `buffer`, which must have room for them.
    #[cfg_attr(not(by_table), unsafe(no_mangle))]
    pub unsafe extern "C" fn ox_sprintf(
        buffer: *mut c_char,
        format: *const c_char,
        args: ...
    ) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, CharArray::unbounded(buffer), format, args) }
    }
}

/// `ox_sprintf` with a `va_list`.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_vsprintf(
    buffer: *mut c_char,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, CharArray::unbounded(buffer), format, args) }
}

variadic! {
    /// Hands the text to `callback` in chunks, none of them empty, each with `context`.
    #[cfg_attr(not(by_table), unsafe(no_mangle))]
    pub unsafe extern "C" fn ox_cbprintf(
        callback: ox_write_fn,
        context: *mut c_void,
        format: *const c_char,
        args: ...
    ) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, Callback::new(callback, context), format, args) }
    }
}

/// `ox_cbprintf` with a `va_list`.
#[cfg_attr(not(by_table), unsafe(no_mangle))]
pub unsafe extern "C" fn ox_vcbprintf(
    callback: ox_write_fn,
    context: *mut c_void,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, Callback::new(callback, context), format, args) }
}
