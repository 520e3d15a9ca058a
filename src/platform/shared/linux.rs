//! What glibc and musl have in common.

use core::ffi::{CStr, c_char, c_int};

use oxprintf_core::internal::{Decoded, Encoded, ShiftState};

use super::errno::keeping_errno;
use super::sanitizer::note_store;
pub use super::unix::*;

unsafe extern "C" {
    pub fn fwide(file: *mut FILE, mode: c_int) -> c_int;
    pub fn fwrite_unlocked(bytes: *const u8, size: usize, count: usize, file: *mut FILE) -> usize;
    pub fn fputwc_unlocked(unit: u32, file: *mut FILE) -> u32;
    fn mbrtowc(unit: &mut u32, bytes: &u8, length: usize, state: &mut ShiftState) -> isize;
    fn secure_getenv(name: *const c_char) -> *const c_char;
    fn wcrtomb(bytes: &mut Encoded, code_point: u32, state: &mut ShiftState) -> isize;
}

/// An environment variable, unless the program is set-uid or otherwise privileged.
pub fn trusted_variable(name: &CStr) -> Option<&[u8]> {
    // SAFETY: the name is terminated, and the result is null or a C string.
    unsafe { host_text(secure_getenv(name.as_ptr())) }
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

pub const WEOF: u32 = u32::MAX;

/// Decodes one more byte in the thread's locale.
pub fn decode_in_locale(byte: u8, state: &mut ShiftState) -> Decoded {
    let mut unit = WEOF;
    note_store(state, size_of::<ShiftState>());
    note_store(&byte, 1);
    // SAFETY: it reads one byte, and the state has the size of `mbstate_t`.
    match keeping_errno(|| unsafe { mbrtowc(&mut unit, &byte, 1, state) }) {
        -1 => Decoded::Invalid,
        _ if unit == WEOF => Decoded::Nothing,
        0 if unit != 0 => Decoded::Earlier(unit),
        _ => Decoded::Character(unit),
    }
}

// The compiler's division helper names this in its unwind table, though nothing unwinds through it.
#[cfg(all(target_arch = "arm", panic = "abort"))]
oxprintf_core::__without_std! {
    core::arch::global_asm!(
        ".weak rust_eh_personality",
        ".hidden rust_eh_personality",
        "rust_eh_personality: udf #0",
    );
}
