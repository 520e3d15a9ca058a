//! A microcontroller, with newlib, with picolibc, or with no C library.
//!
//! One archive serves all three, so every reference to them is weak. Such a reference takes nothing
//! out of a library. Where something must be taken, a small member of the archive does that, and
//! passes it on under a name that starts with `__ox_`. `packaging/members.txt` lists those.

mod descriptor;
mod newlib;
mod picolibc;
mod reent;

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null_mut;

pub use descriptor::descriptor;
pub use picolibc::{FLOAT_MODE, WithList};
pub use reent::Reent;

use super::output::Output;
use crate::platform::shared::optional::optional;

/// A stream of whichever C library there is.
#[allow(clippy::upper_case_acronyms)]
pub type FILE = c_void;

optional! {
    static FWRITE: unsafe extern "C" fn(*const c_char, usize, usize, *mut FILE) -> usize = "__ox_fwrite";
    static REALLOC: unsafe extern "C" fn(*mut c_void, usize) -> *mut c_void = "__ox_realloc";
    static FREE: unsafe extern "C" fn(*mut c_void) = "__ox_free";
    static CHECK_FAILED: extern "C" fn() = "__ox___chk_fail";
}

/// Where `printf` goes if there is no hook.
pub fn stdout() -> Option<Output> {
    // SAFETY: it is null or newlib's own.
    unsafe { stdout_of(Reent::current()) }
}

/// The same for one of newlib's tasks.
///
/// # Safety
/// `reent` is null or valid.
pub unsafe fn stdout_of(reent: *mut Reent) -> Option<Output> {
    // SAFETY: promised by the caller.
    let stream = unsafe {
        reent.as_ref().filter(|it| it.has_streams()).and_then(|it| newlib::output(it.stdout))
    };
    stream.or_else(|| descriptor::by_stub(1)).or_else(picolibc::stdout)
}

/// Whether `file` is the C library's stdout.
pub fn is_stdout(file: *mut FILE) -> bool {
    // SAFETY: it is null or newlib's own.
    let newlib = unsafe { Reent::current().as_ref() }.map(|reent| reent.stdout);
    !file.is_null() && newlib.or_else(picolibc::stdout_file) == Some(file)
}

/// Any other stream.
///
/// # Safety
/// `file` is null or an open stream of the C library.
pub unsafe fn stream(file: *mut FILE) -> Option<Output> {
    unsafe extern "C" fn by_fwrite(file: *mut FILE, bytes: *const c_char, length: usize) -> c_int {
        // SAFETY: the context is an open stream, and the rest is a chunk.
        (FWRITE.get().map(|fwrite| unsafe { fwrite(bytes, 1, length, file) }) != Some(length))
            .into()
    }
    // SAFETY: promised by the caller.
    unsafe {
        if FWRITE.get().is_some() && !file.is_null() {
            return Some(Output::new(by_fwrite, file));
        }
        // Only the C library itself prints to streams then, as `assert` does. That takes no heap.
        let Some(reent) = Reent::current().as_ref() else { return picolibc::output(file) };
        let stream = if reent.has_streams() { newlib::output(file) } else { None };
        stream.or_else(|| descriptor::by_stub(2).filter(|_| file == reent.stderr))
    }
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
