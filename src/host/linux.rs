//! What glibc and musl have in common.

use core::ffi::{CStr, c_char, c_int};

pub use libc::{EILSEQ, EINVAL, ENOMEM, EOVERFLOW, FILE, free, realloc as reallocate};
use oxprintf_core::engine::{CText, Encoded, Input, ShiftState};

use super::errno::keeping_errno;
use super::sanitizer::note_store;

#[link(name = "c")]
unsafe extern "C" {
    pub static mut stdout: *mut FILE;
    pub fn flockfile(file: *mut FILE);
    pub fn funlockfile(file: *mut FILE);
    pub fn fwide(file: *mut FILE, mode: c_int) -> c_int;
    pub fn fwrite_unlocked(bytes: *const u8, size: usize, count: usize, file: *mut FILE) -> usize;
    fn secure_getenv(name: *const c_char) -> *const c_char;
    fn wcrtomb(bytes: &mut Encoded, code_point: u32, state: &mut ShiftState) -> isize;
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

/// An environment variable, unless the program is set-uid or otherwise privileged.
pub fn trusted_variable(name: &CStr) -> Option<&[u8]> {
    // SAFETY: the name is terminated, and the result is null or a C string.
    unsafe { host_text(secure_getenv(name.as_ptr())) }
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

/// Encodes a character in the thread's locale.
pub fn encode_in_locale(
    code_point: u32,
    state: &mut ShiftState,
    bytes: &mut Encoded,
) -> Option<usize> {
    note_store(state, size_of::<ShiftState>());
    // SAFETY: the two buffers have the sizes of `MB_LEN_MAX` and `mbstate_t`.
    usize::try_from(keeping_errno(|| unsafe { wcrtomb(bytes, code_point, state) })).ok()
}
