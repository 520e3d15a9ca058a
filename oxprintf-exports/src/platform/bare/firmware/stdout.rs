//! Finds the C library's stdout.
//!
//! newlib keeps it in a structure, in thread-local storage or behind a function, as it was built. So we
//! ask: its `viprintf` passes stdout on to `_vfprintf_r`, which is ours, and knows the format [`QUERY`].

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null_mut;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::VaList;
use oxprintf_core::internal::State;

use super::stdio::{self, NEWLIB_PRINT};
use super::way::{FILE, Way};
use crate::platform::bare::output::Output;
use crate::platform::shared::optional::optional;

optional! {
    // In newlib-nano before release 4.3, `stdout` is this until the streams are first used.
    static PLACEHOLDER: *mut FILE = "__sf_fake_stdout";
    static PICOLIBC_STDOUT: &'static AtomicPtr<FILE> = "stdout";
    static SEMIHOST: unsafe extern "C" fn(usize, *const c_char) -> usize = "sys_semihost";
}

/// An empty format, which only its address tells from others. Its argument is the place for the answer.
#[unsafe(link_section = ".rodata.oxprintf_query")]
static QUERY: c_char = 0;

/// Null if the image has none.
fn find() -> *mut FILE {
    let mut file = PICOLIBC_STDOUT.get().map_or(null_mut(), |stdout| stdout.load(Relaxed));
    if let Some(print) = NEWLIB_PRINT.get() {
        let place = &raw mut file;
        let list = &mut State::in_memory((&raw const place).cast());
        // SAFETY: the format is a C string, and the list has its argument.
        unsafe { print(&raw const QUERY, VaList::from_state(list)) };
    }
    file
}

/// Whether this call of `_vfprintf_r` only asked for `file`.
///
/// # Safety
/// `args` match `format`.
pub unsafe fn answer_query(file: *mut FILE, format: *const c_char, args: &mut VaList<'_>) -> bool {
    let is_query = core::ptr::eq(format, &QUERY);
    if is_query {
        // SAFETY: only `find` has that format.
        unsafe { args.next_arg::<*mut *mut FILE>().write(file) };
    }
    is_query
}

pub fn is_stdout(file: *mut FILE) -> bool {
    !file.is_null() && (find() == file || PLACEHOLDER.get() == Some(file))
}

pub fn libc_stdout() -> Option<Way> {
    // SAFETY: it is null or the library's stream.
    let stream = stdio::is_linked().then(|| unsafe { stdio::way_to(find()) });
    // picolibc 1.8 links the stdout of `--oslib=semihost` only for a program that names it.
    // SAFETY: the console needs no context.
    let console = || SEMIHOST.get().map(|_| unsafe { Output::new(to_console, null_mut::<()>()) });
    stream.flatten().or_else(|| console().map(Way::from))
}

unsafe extern "C" fn to_console(_: *mut c_void, bytes: *const c_char, length: usize) -> c_int {
    const WRITE_CHARACTER: usize = 3;
    let Some(semihost) = SEMIHOST.get() else { return -1 };
    for index in 0..length {
        // SAFETY: that operation reads one byte.
        unsafe { semihost(WRITE_CHARACTER, bytes.add(index)) };
    }
    0
}
