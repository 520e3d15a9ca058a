//! The Rust function that takes the text, where there is no C library.

use core::ptr::null_mut;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Release;

/// Where C code sent its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stream {
    /// `stdout`, which is where `printf`, `puts` and `putchar` write.
    Stdout,
    /// `stderr`.
    Stderr,
}

/// Null, or the function that [`set_output`] was given.
pub static FUNCTION: AtomicPtr<()> = AtomicPtr::new(null_mut());

/// Sends all that C code prints from now on to `output`, which returns whether it succeeded. If it
/// fails, or until one is set, the C function fails with -1.
///
/// Nothing is buffered. One call of a C function may come in several chunks, none of them empty. They
/// are bytes in C's encoding, and a chunk may end inside a character. [`Lines`](crate::Lines) joins
/// them into whole lines.
///
/// On a target with an operating system, the C library has the streams. If this crate does not know that
/// library, `output` gets the text of `ox_printf` and `ox_log`. Otherwise it is never called.
pub fn set_output(output: fn(Stream, &[u8]) -> bool) {
    FUNCTION.store(output as *mut (), Release);
}
