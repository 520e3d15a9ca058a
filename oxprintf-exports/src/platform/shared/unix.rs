//! What all POSIX systems have in common.

use core::ffi::{c_char, c_int};

pub use libc::{EILSEQ, EINVAL, ENOMEM, EOVERFLOW, FILE, free, realloc as reallocate};
use oxprintf_core::internal::{CText, Input};

#[cfg(unix)]
#[link(name = "c")]
unsafe extern "C" {
    pub fn flockfile(file: *mut FILE);
    pub fn funlockfile(file: *mut FILE);
}

/// C's `stdout`, which is a macro. The program may have reassigned it.
#[inline]
pub fn standard_output() -> *mut FILE {
    cfg_select! {
        any(target_os = "netbsd", target_os = "openbsd") => {{
            const FILE_SIZE: usize = if size_of::<usize>() == 8 { 152 } else { 88 };
            let second = || STANDARD_STREAMS.get().map(|it| it.wrapping_add(FILE_SIZE).cast());
            STANDARD_OUTPUT.get().or_else(second).unwrap_or_default()
        }}
        _ => {{
            unsafe extern "C" {
                #[cfg_attr(any(target_vendor = "apple", target_os = "freebsd", target_os = "dragonfly"), link_name = "__stdoutp")]
                static mut stdout: *mut FILE;
            }
            // SAFETY: a plain read of the variable.
            unsafe { stdout }
        }}
    }
}

#[cfg(any(target_os = "netbsd", target_os = "openbsd"))]
super::optional::optional! {
    static STANDARD_STREAMS: *mut u8 = "__sF";
    // From OpenBSD 7.8.
    static STANDARD_OUTPUT: *mut FILE = "__stdout";
}

pub fn abort() -> ! {
    // SAFETY: abort has no conditions.
    unsafe { libc::abort() }
}

/// The bytes of a string that the C library owns, or none for a null pointer.
///
/// # Safety
/// `text` is null or a C string that outlives `'a`.
#[inline(never)]
pub unsafe fn host_text<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: promised by the caller.
    unsafe { CText::new(text) }.map(Input::rest)
}

/// How many of `bytes` one system call wrote.
pub fn write_descriptor(descriptor: c_int, bytes: &[u8]) -> Option<usize> {
    // SAFETY: the slice is readable.
    usize::try_from(unsafe { libc::write(descriptor, bytes.as_ptr().cast(), bytes.len()) }).ok()
}

pub fn is_open(descriptor: c_int) -> bool {
    // SAFETY: this only reads the descriptor's flags.
    unsafe { libc::fcntl(descriptor, libc::F_GETFD) != -1 }
}
