//! The two streams of a program that has no C library, and what compilers make of a simple `fprintf`.

#![allow(non_upper_case_globals)]

use core::ffi::{c_char, c_int, c_void};

use crate::destination::Stream;
use crate::platform::{FILE, STDERR, STDOUT};

#[unsafe(no_mangle)]
static stdout: &FILE = &STDOUT;
#[unsafe(no_mangle)]
static stderr: &FILE = &STDERR;

#[unsafe(no_mangle)]
unsafe extern "C" fn fputs(text: *const c_char, file: *mut FILE) -> c_int {
    // SAFETY: the caller gives a stream, and null or a C string.
    unsafe { Stream::new(file).put_text(text, None) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fputc(character: c_int, file: *mut FILE) -> c_int {
    // SAFETY: the caller gives a stream.
    unsafe { Stream::new(file) }.put(character)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn putc(character: c_int, file: *mut FILE) -> c_int {
    // SAFETY: the caller gives a stream.
    unsafe { Stream::new(file) }.put(character)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fwrite(
    items: *const c_void,
    size: usize,
    count: usize,
    file: *mut FILE,
) -> usize {
    // SAFETY: the caller gives a stream, and so many items.
    unsafe { Stream::new(file).put_items(items.cast(), size, count) }
}

/// Nothing is buffered.
#[unsafe(no_mangle)]
extern "C" fn fflush(_file: *mut FILE) -> c_int {
    0
}
