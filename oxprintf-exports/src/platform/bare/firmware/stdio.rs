//! Writes to a stream through the C library's own functions, which keep its buffer, lock and flags.

use core::ffi::{c_char, c_int};

use oxprintf_core::VaList;

use super::way::{FILE, LINE, LOCK, Pace, Way};
use crate::platform::bare::output::Output;
use crate::platform::shared::optional::optional;

type Fwrite = unsafe extern "C" fn(*const c_char, usize, usize, *mut FILE) -> usize;
type Fputc = unsafe extern "C" fn(c_int, *mut FILE) -> c_int;

// The library's own three, if the linker's `--wrap` has given their names to our functions.
optional! {
    pub static REAL_FWRITE: Fwrite = "__ox_real_fwrite";
    pub static REAL_FPUTS: unsafe extern "C" fn(*const c_char, *mut FILE) -> c_int = "__ox_real_fputs";
    pub static REAL_FPUTC: Fputc = "__ox_real_fputc";
}

optional! {
    pub static NEWLIB_PRINT: unsafe extern "C" fn(*const c_char, VaList<'_>) -> c_int = "viprintf";
    static FWRITE: Fwrite = "fwrite";
    static FPUTC: Fputc = "fputc";
    // Only a picolibc that locks its streams has this.
    static LOCK_MAKER: unsafe extern "C" fn() = "__flockfile_init";
    static BUFFER_SIZE: unsafe extern "C" fn(*mut FILE) -> usize = "__fbufsize";
    static IS_READABLE: unsafe extern "C" fn(*mut FILE) -> c_int = "__freadable";
    // The full newlib's `fwrite` takes whole blocks through this. newlib-nano's takes single bytes.
    static BLOCK_WRITER: unsafe extern "C" fn() = "__sfvwrite_r";
}

pub fn is_linked() -> bool {
    FWRITE.get().is_some() || FPUTC.get().is_some()
}

/// # Safety
/// `file` is null or an open stream.
pub unsafe fn way_to(file: *mut FILE) -> Option<Way> {
    // SAFETY: promised by the caller.
    (!file.is_null()).then(|| unsafe { Way::new(Output::new(write, file), pace_of(file)) })
}

unsafe extern "C" fn write(file: *mut FILE, bytes: *const c_char, length: usize) -> c_int {
    // picolibc's printf is a run of `fputc`, and its `fwrite` does not note an error. But without
    // `flockfile`, only that function holds the lock for more than a byte.
    let is_by_block =
        NEWLIB_PRINT.get().is_some() || (LOCK_MAKER.get().is_some() && LOCK.get().is_none());
    let (fwrite, fputc) = (REAL_FWRITE.get().or(FWRITE.get()), REAL_FPUTC.get().or(FPUTC.get()));
    // SAFETY: the context is an open stream, and the rest is a chunk.
    let has_failed = unsafe {
        match (fwrite, fputc.filter(|_| !is_by_block || fwrite.is_none())) {
            (_, Some(fputc)) => {
                (0..length).any(|at| fputc(bytes.cast::<u8>().add(at).read().into(), file) < 0)
            }
            (fwrite, _) => fwrite.is_none_or(|fwrite| fwrite(bytes, 1, length, file) != length),
        }
    };
    has_failed.into()
}

/// The chunks that make the driver get what it would from the library's own printf.
///
/// # Safety
/// `file` is an open stream.
unsafe fn pace_of(file: *mut FILE) -> Pace {
    let (Some(_), Some(size), Some(is_readable)) =
        (BLOCK_WRITER.get(), BUFFER_SIZE.get(), IS_READABLE.get())
    else {
        return Pace::Buffered(LINE);
    };
    // SAFETY: promised by the caller.
    match unsafe { (size(file), is_readable(file)) } {
        (1, 0) => Pace::Unbuffered,
        // It has no buffer yet, or it is like stderr, for which newlib gathers nothing.
        (0 | 1, _) => Pace::Buffered(LINE),
        // A chunk as long as the buffer would pass it by, and the driver would see our stack.
        (size, _) => Pace::Buffered((size - 1).min(LINE.into()) as u8),
    }
}
