//! The portable face, where it needs a C library's streams, descriptors or heap.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::{VaList, variadic};

use crate::call::print;
use crate::destination::{Allocated, Descriptor, Stream};
use crate::face::PORTABLE;
use crate::platform::{self, FILE};

variadic! {
    /// Prints to `stream`, under its lock.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn ox_fprintf(
        stream: *mut FILE,
        format: *const c_char,
        args: ...
    ) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, Stream::new(stream), format, args) }
    }
}

/// `ox_fprintf` with a `va_list`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ox_vfprintf(
    stream: *mut FILE,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, Stream::new(stream), format, args) }
}

variadic! {
    /// Prints to a file descriptor. Up to 4096 bytes go out in one write.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn ox_dprintf(
        descriptor: c_int,
        format: *const c_char,
        args: ...
    ) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, Descriptor(descriptor), format, args) }
    }
}

/// `ox_dprintf` with a `va_list`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ox_vdprintf(
    descriptor: c_int,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, Descriptor(descriptor), format, args) }
}

variadic! {
    /// Stores a new string in `*result`, or NULL on failure. Release it with `ox_free`.
    #[unsafe(no_mangle)]
    pub unsafe extern "C" fn ox_asprintf(
        result: *mut *mut c_char,
        format: *const c_char,
        args: ...
    ) -> c_int {
        // SAFETY: the caller vouches for the destination and the arguments.
        unsafe { print(PORTABLE, Allocated::new(result), format, args) }
    }
}

/// `ox_asprintf` with a `va_list`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ox_vasprintf(
    result: *mut *mut c_char,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the caller vouches for the destination and the arguments.
    unsafe { print(PORTABLE, Allocated::new(result), format, args) }
}

/// Releases a string from `ox_asprintf`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ox_free(string: *mut c_void) {
    // SAFETY: the caller vouches that it came from our heap.
    unsafe { platform::free(string) }
}
