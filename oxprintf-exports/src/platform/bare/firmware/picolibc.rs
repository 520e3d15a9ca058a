//! picolibc's streams, which take a byte at a time.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null_mut;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::VaList;

use crate::platform::bare::output::Output;
use crate::platform::shared::optional::optional;

optional! {
    static STDOUT: &'static AtomicPtr<c_void> = "stdout";
    // Only `--oslib=semihost` has it. `make firmware` sees to it that it is then linked.
    static SEMIHOST: unsafe extern "C" fn(usize, *const c_char) -> usize = "sys_semihost";
    // Only a program that passes floats by `printf_float` links it. It makes doubles of them.
    pub static FLOAT_MODE: unsafe fn(*const c_char, VaList<'_>, WithList<'_>) -> c_int = "__ox_float_mode";
}

/// The rest of a call, which takes its arguments.
pub type WithList<'j> = &'j mut dyn FnMut(VaList<'_>) -> c_int;

const WRITABLE: u8 = 0x02;
const FAILED: u8 = 0x04;

/// The start of `struct __file`, as <stdio.h> has it.
#[repr(C)]
struct Stream {
    unget: cfg_select! { target_arch = "riscv32" => u32, _ => u16 },
    flags: u8,
    put: unsafe extern "C" fn(c_char, *mut Stream) -> c_int,
}

pub fn stdout_file() -> Option<*mut c_void> {
    Some(STDOUT.get()?.load(Relaxed))
}

/// The firmware's stdout. That of `--oslib=semihost` is linked only if the program names it, so
/// this goes to the debugger's console without it.
pub fn stdout() -> Option<Output> {
    // SAFETY: it is null or a stream, and the console needs no context.
    unsafe {
        match stdout_file() {
            Some(file) => output(file),
            None => SEMIHOST.get().map(|_| Output::new(to_console, null_mut::<()>())),
        }
    }
}

/// # Safety
/// `file` is null or a stream of picolibc's.
pub unsafe fn output(file: *mut c_void) -> Option<Output> {
    // SAFETY: promised by the caller.
    unsafe {
        let is_writable = !file.is_null() && (*file.cast::<Stream>()).flags & WRITABLE != 0;
        is_writable.then(|| Output::new(put_all, file))
    }
}

unsafe extern "C" fn put_all(file: *mut c_void, bytes: *const c_char, length: usize) -> c_int {
    let stream = file.cast::<Stream>();
    for index in 0..length {
        // SAFETY: the stream is writable, and the byte is in the chunk.
        unsafe {
            if ((*stream).put)(*bytes.add(index), stream) < 0 {
                (*stream).flags |= FAILED;
                return -1;
            }
        }
    }
    0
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
