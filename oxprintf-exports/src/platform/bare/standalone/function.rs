//! The way to the function that `set_output` was given.

use core::ffi::{c_char, c_int, c_void};
use core::sync::atomic::Ordering::Acquire;

use crate::platform::current::output::{Output, Write};
use crate::rust_output::{FUNCTION, Stream};

/// `None` while no function is set.
pub fn output(stream: Stream) -> Option<Output> {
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
