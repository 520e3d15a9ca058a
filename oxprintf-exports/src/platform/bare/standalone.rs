//! A Rust program, or the archive for wasm. Neither looks for a C library, so there is no heap, and
//! no stdout until the program sets one.

use core::ffi::{c_char, c_int, c_void};
use core::sync::atomic::Ordering::Acquire;

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Writer};

use super::output::{Output, Write};
use crate::rust_output::{FUNCTION, Stream};

#[allow(clippy::upper_case_acronyms)]
pub type FILE = c_void;

/// No output here cares how a text is cut.
pub type Way = Output;

impl Sink for Way {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        if self.put(bytes) { Flow::Open } else { Flow::Failed }
    }
}

impl Way {
    /// Takes what `job` writes, and returns its length.
    #[inline]
    pub fn take(mut self, job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>) -> Outcome {
        Writer::run(&mut self, job)
    }

    /// Takes a text and its ending, as from `puts`.
    pub fn take_both(self, text: &[u8], ending: &[u8]) -> Outcome {
        self.take(|out| {
            [text, ending].iter().for_each(|part| out.write(part));
            Ok(())
        })
    }
}

pub fn stdout() -> Option<Output> {
    to_function(Stream::Stdout)
}

/// Always out of memory.
pub unsafe fn reallocate(_block: *mut c_void, _size: usize) -> *mut c_void {
    core::ptr::null_mut()
}

pub unsafe fn free(_block: *mut c_void) {}

/// The way to the function that `set_output` was given, if any.
fn to_function(stream: Stream) -> Option<Output> {
    let function = FUNCTION.load(Acquire);
    let write: Write = if stream == Stream::Stdout { write::<true> } else { write::<false> };
    // SAFETY: the context is what `set_output` stored.
    (!function.is_null()).then(|| unsafe { Output::new(write, function) })
}

unsafe extern "C" fn write<const IS_STDOUT: bool>(
    function: *mut c_void,
    bytes: *const c_char,
    length: usize,
) -> c_int {
    let stream = if IS_STDOUT { Stream::Stdout } else { Stream::Stderr };
    // SAFETY: the context is a function of this type, and the rest is a chunk.
    unsafe {
        let function: fn(Stream, &[u8]) -> bool = core::mem::transmute(function);
        (!function(stream, core::slice::from_raw_parts(bytes.cast(), length))).into()
    }
}

cfg_select! {
    // The program defines the streams. Text for any of them goes through its `fwrite`.
    feature = "no-streams" => {
        unsafe extern "C" {
            fn fwrite(bytes: *const c_void, size: usize, count: usize, file: *mut FILE) -> usize;
        }

        /// The program's stdout is a stream like any other.
        pub fn is_stdout(_file: *mut FILE) -> bool {
            false
        }

        /// # Safety
        /// `file` is a stream that the program's `fwrite` takes.
        pub unsafe fn stream(file: *mut FILE) -> Option<Output> {
            unsafe extern "C" fn write(file: *mut FILE, bytes: *const c_char, length: usize) -> c_int {
                // SAFETY: the context is such a stream, and the rest is a chunk.
                (unsafe { fwrite(bytes.cast(), 1, length, file) } != length).into()
            }
            // SAFETY: promised by the caller.
            Some(unsafe { Output::new(write, file) })
        }
    }
    _ => {
        /// `c/streams.c` gives the stream's number in the place of its address.
        pub fn is_stdout(file: *mut FILE) -> bool {
            file.addr() == 1
        }

        /// Any other stream. Only stderr exists.
        pub unsafe fn stream(file: *mut FILE) -> Option<Output> {
            to_function(Stream::Stderr).filter(|_| file.addr() == 2)
        }
    }
}
