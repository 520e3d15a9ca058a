//! A microcontroller, with newlib, with picolibc, or with no C library.
//!
//! One archive serves all three, so every reference to them is weak. Such a reference takes nothing
//! out of a library. Where something must be taken, a small member of the archive does that.
//! `packaging/members.txt` lists those, and the names that they give this code.

mod direct;
mod stdio;
mod stdout;
mod way;

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null_mut;

pub use direct::descriptor;
use oxprintf_core::VaList;
pub use stdio::{REAL_FPUTC, REAL_FPUTS, REAL_FWRITE};
pub use stdout::{answer_query, is_stdout, libc_stdout};
pub use way::{FILE, Way};

use crate::platform::shared::optional::optional;

/// The rest of a call, which takes its arguments.
pub type WithList<'j> = &'j mut dyn FnMut(VaList<'_>) -> c_int;

optional! {
    // It holds `libc_stdout`. Firmware that defines it as 0 links none of that function's code.
    static LIBC_STDOUT: &'static fn() -> Option<Way> = "ox_libc_stdout";
    static REALLOC: unsafe extern "C" fn(*mut c_void, usize) -> *mut c_void = "__ox_realloc";
    static FREE: unsafe extern "C" fn(*mut c_void) = "__ox_free";
    static CHECK_FAILED: extern "C" fn() = "__ox___chk_fail";
    // Only a program that passes floats by `printf_float` links it. It makes doubles of them.
    pub static FLOAT_MODE: unsafe fn(*const c_char, VaList<'_>, WithList<'_>) -> c_int = "__ox_float_mode";
    static CHOSEN_VARIANT: &'static usize = "__ox_chosen_variant";
    static FLOAT_VARIANT: &'static usize = "__ox_float_variant";
}

/// Whether the link has chosen picolibc's `vfprintf` for `printf_float`.
pub fn takes_floats() -> bool {
    CHOSEN_VARIANT.get() == FLOAT_VARIANT.get()
}

/// Where `printf` goes if there is no hook.
pub fn stdout() -> Option<Way> {
    // Cargo's own archive has no small members, so it finds only what the firmware links by itself.
    let has_members = cfg!(exports = "standard/firmware");
    let of_libc =
        if has_members { LIBC_STDOUT.get().copied() } else { Some(libc_stdout as fn() -> _) };
    of_libc.and_then(|find| find()).or_else(|| direct::by_stub(1))
}

/// Any other stream.
///
/// # Safety
/// `file` is null or an open stream of the C library.
pub unsafe fn stream(file: *mut FILE) -> Option<Way> {
    // SAFETY: promised by the caller. With no stdio, the caller is newlib's `assert`.
    if stdio::is_linked() { unsafe { stdio::way_to(file) } } else { direct::by_stub(2) }
}

/// Out of memory, unless the program calls one of the functions that allocate.
pub unsafe fn reallocate(block: *mut c_void, size: usize) -> *mut c_void {
    // SAFETY: promised by the caller.
    REALLOC.get().map_or(null_mut(), |realloc| unsafe { realloc(block, size) })
}

pub unsafe fn free(block: *mut c_void) {
    if let Some(free) = FREE.get() {
        // SAFETY: promised by the caller.
        unsafe { free(block) };
    }
}

/// Ends the program as the C library's own fortified functions do.
pub fn buffer_overflow() -> ! {
    if let Some(fail) = CHECK_FAILED.get() {
        fail();
    }
    loop {
        core::hint::spin_loop();
    }
}
