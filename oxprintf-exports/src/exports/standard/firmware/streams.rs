//! What the archive's small members add for streams.

use core::ffi::{c_char, c_int};

use crate::destination::Stream;
use crate::platform::{
    self, FILE, File, OUTPUT_HOOK, REAL_FPUTC, REAL_FPUTS, REAL_FWRITE, StreamAccess, Way,
};

#[unsafe(export_name = "__ox_libc_stdout")]
fn libc_stdout() -> Option<Way> {
    platform::libc_stdout()
}

/// Compilers turn a simple `fprintf` into one of the three below, so those must meet the hooks too. This
/// runs `hooked` if the output hook takes the text for `file`, and else `real` under the lock hook.
fn hooked_or<R>(file: *mut FILE, hooked: impl FnOnce(Stream) -> R, real: impl FnOnce() -> R) -> R {
    match OUTPUT_HOOK.get().0.is_some() && platform::is_stdout(file) {
        true => hooked(Stream::stdout()),
        false => File(None).with_lock(real),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_fwrite(
    items: *const c_char,
    size: usize,
    count: usize,
    file: *mut FILE,
) -> usize {
    // SAFETY: the caller gives an open stream, and so many items.
    unsafe {
        let real = || REAL_FWRITE.get().map_or(0, |fwrite| fwrite(items, size, count, file));
        hooked_or(file, |stdout| stdout.put_items(items.cast(), size, count), real)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_fputs(text: *const c_char, file: *mut FILE) -> c_int {
    // SAFETY: the caller gives an open stream and a C string.
    unsafe {
        let real = || REAL_FPUTS.get().map_or(-1, |fputs| fputs(text, file));
        hooked_or(file, |stdout| stdout.put_text(text, None), real)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_fputc(character: c_int, file: *mut FILE) -> c_int {
    // SAFETY: the caller gives an open stream.
    let real = || REAL_FPUTC.get().map_or(-1, |fputc| unsafe { fputc(character, file) });
    hooked_or(file, |stdout| stdout.put(character), real)
}
