//! A library that was written for printf-compat.

#![feature(c_variadic)]

use core::ffi::{c_char, c_int};

/// # Safety
/// The arguments match the format.
pub unsafe extern "C" fn log(line: &mut String, text: *const c_char, args: ...) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { printf_compat::format(text, args, printf_compat::output::fmt_write(line)) }
}
