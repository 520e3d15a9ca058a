//! What glibc and musl have in common.

use core::ffi::{CStr, c_char, c_int};
use core::ptr::NonNull;

use oxprintf_core::internal::{Decoded, ShiftState};

use super::errno::keeping_errno;
use super::sanitizer::note_store;
pub use super::unix::*;

unsafe extern "C" {
    pub fn fwide(file: *mut FILE, mode: c_int) -> c_int;
    pub fn fputwc_unlocked(unit: u32, file: *mut FILE) -> u32;
    safe fn mbsinit(state: &ShiftState) -> c_int;
    fn mbrtowc(unit: &mut u32, bytes: &u8, length: usize, state: &mut ShiftState) -> isize;
}

/// An environment variable, unless the program is set-uid or otherwise privileged. This runs when
/// the library is loaded, and a program's own `getenv` or `strlen` may not be ready then.
pub fn trusted_variable(name: &CStr) -> Option<&[u8]> {
    // SAFETY: that is such a list, and `getauxval` has no conditions.
    unsafe {
        values_in(environment(), name).next().filter(|_| libc::getauxval(libc::AT_SECURE) == 0)
    }
}

/// It is null until the C library has set it up.
pub fn environment() -> *const *const c_char {
    unsafe extern "C" {
        static mut __environ: *const *const c_char;
    }
    // SAFETY: a program may not change it while another thread uses it.
    unsafe { __environ }
}

/// Each value that the variable `name` has in `list`.
///
/// # Safety
/// `list` is null, or a list of C strings that ends with null, and outlives the values.
pub unsafe fn values_in(list: *const *const c_char, name: &CStr) -> impl Iterator<Item = &[u8]> {
    let (list, name) = (NonNull::new(list.cast_mut()), name.to_bytes());
    // SAFETY: promised by the caller. An entry that starts with the name goes on to its terminator.
    unsafe {
        (0..)
            .map_while(move |at| Some(list?.add(at).read().cast::<u8>()).filter(|it| !it.is_null()))
            .filter(|&it| starts_with(it, name) && *it.add(name.len()) == b'=')
            .map(|it| measured(it.add(name.len() + 1)))
    }
}

/// The bytes of a short C string. A volatile read keeps a call of `strlen` away.
///
/// # Safety
/// `text` is a C string that outlives `'a`.
#[inline]
pub unsafe fn measured<'a>(text: *const u8) -> &'a [u8] {
    // SAFETY: promised by the caller.
    unsafe {
        let length = (0..).take_while(|&at| text.add(at).read_volatile() != 0).count();
        core::slice::from_raw_parts(text, length)
    }
}

/// Compares bytes without a call of `bcmp`, which a volatile read keeps away.
///
/// # Safety
/// `text` is a C string, and only the last byte of `start` may be 0.
pub unsafe fn starts_with(text: *const u8, start: &[u8]) -> bool {
    // SAFETY: the comparison ends at the terminator at the latest.
    start.iter().enumerate().all(|(at, &byte)| unsafe { text.add(at).read_volatile() } == byte)
}

pub const WEOF: u32 = u32::MAX;

/// Makes an initial state all zeros, which is how the engine knows one. glibc leaves old bytes in it.
pub fn tidy(state: &mut ShiftState) {
    if *state != [0] && mbsinit(state) != 0 {
        *state = [0];
    }
}

/// Decodes one more byte in the thread's locale.
pub fn decode_in_locale(byte: u8, state: &mut ShiftState) -> Decoded {
    let mut unit = WEOF;
    note_store(state, size_of::<ShiftState>());
    note_store(&byte, 1);
    // SAFETY: it reads one byte, and the state has the size of `mbstate_t`.
    let length = keeping_errno(|| unsafe { mbrtowc(&mut unit, &byte, 1, state) });
    tidy(state);
    match length {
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
