//! The same two streams for C code that was compiled with newlib's <stdio.h>, as arm-none-eabi-gcc
//! does by default. There, `stderr` is a macro for `_impure_ptr->_stderr`.

#![allow(non_upper_case_globals)]

use core::sync::atomic::AtomicUsize;

use crate::platform::{FILE, STDERR, STDOUT};

/// `struct _reent`. It is as large as newlib's, since a program that takes `malloc` or `strtok` from
/// newlib has those keep their state here.
#[repr(C, align(8))]
struct Reent {
    errno_and_stdin: [AtomicUsize; 2],
    stdout: &'static FILE,
    stderr: &'static FILE,
    rest: [AtomicUsize; 262],
}

static REENT: Reent = Reent {
    errno_and_stdin: [const { AtomicUsize::new(0) }; _],
    stdout: &STDOUT,
    stderr: &STDERR,
    rest: [const { AtomicUsize::new(0) }; _],
};

#[unsafe(no_mangle)]
static _impure_ptr: &Reent = &REENT;
