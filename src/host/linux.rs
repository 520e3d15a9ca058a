//! What glibc and musl have in common.

use core::ffi::{CStr, c_char, c_int};

pub use libc::{EILSEQ, EINVAL, ENOMEM, EOVERFLOW, FILE, free, realloc as reallocate};
use oxprintf_core::engine::{CText, Encoded, Input, ShiftState};

use super::errno::{errno, keeping_errno};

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
    // SAFETY: the two buffers have the sizes of `MB_LEN_MAX` and `mbstate_t`.
    usize::try_from(keeping_errno(|| unsafe { wcrtomb(bytes, code_point, state) })).ok()
}

/// Whether the program could write to any of `format` or its terminator. `None` means that the
/// kernel would not say.
///
/// Reading /proc/self/maps needs a descriptor and a mounted /proc, and the loader's list needs its
/// lock and misses `mprotect`. A futex operation needs none of those: the kernel atomically ORs
/// zero into a word of each page, which changes nothing, or reports that it cannot.
#[inline(never)]
pub fn is_writable(format: &[u8]) -> Option<bool> {
    const SMALLEST_PAGE: usize = 4096;
    // The comparison only decides whether to wake waiters; this one practically never holds.
    let or_zero = libc::FUTEX_OP(libc::FUTEX_OP_OR, 0, libc::FUTEX_OP_CMP_EQ, 0x7ff);
    let operation = libc::FUTEX_WAKE_OP | libc::FUTEX_PRIVATE_FLAG;
    let (unused, nobody) = (0_u32, 0_usize);
    let (first, last) = (format.as_ptr().addr(), format.as_ptr_range().end.addr());
    // Valgrind inspects the word, so take one that lies inside the format if there is one.
    let inside = (first + 3) & !3;
    let is_usable = inside + 3 <= last && inside / SMALLEST_PAGE == first / SMALLEST_PAGE;
    let mut word = if is_usable { inside } else { first & !3 };
    keeping_errno(|| {
        while word <= last {
            // SAFETY: the kernel checks the address, and leaves every value as it was.
            let result = unsafe {
                libc::syscall(libc::SYS_futex, &unused, operation, nobody, nobody, word, or_zero)
            };
            if result >= 0 {
                return Some(true);
            }
            if errno() != libc::EFAULT {
                return None;
            }
            word = (word | (SMALLEST_PAGE - 1)) + 1;
        }
        Some(false)
    })
}
