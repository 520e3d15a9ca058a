//! File descriptors, through the function that the firmware gives its C library for them.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::without_provenance_mut;

use super::reent::Reent;
use crate::platform::bare::output::Output;
use crate::platform::shared::optional::optional;

optional! {
    static REENTRANT_STUB: unsafe extern "C" fn(*mut Reent, c_int, *const c_char, usize) -> c_int = "_write_r";
    static STUB: unsafe extern "C" fn(c_int, *const c_char, usize) -> c_int = "_write";
    static POSIX_WRITE: unsafe extern "C" fn(c_int, *const c_char, usize) -> c_int = "write";
}

/// Calls `write` until it has taken all of a chunk. The result is that of an [`Output`].
pub fn write_all(
    mut next: *const c_char,
    mut left: usize,
    write: &mut dyn FnMut(*const c_char, usize) -> Option<c_int>,
) -> c_int {
    while left != 0 {
        let Some(taken @ 1..) = write(next, left) else { return -1 };
        (next, left) = (next.wrapping_add(taken as usize), left.saturating_sub(taken as usize));
    }
    0
}

/// Through newlib's `_write_r` or `_write`, if there is one.
pub fn by_stub(number: c_int) -> Option<Output> {
    unsafe extern "C" fn write(number: *mut c_void, bytes: *const c_char, length: usize) -> c_int {
        // A stub may set errno in its first argument, even in a program that has no such state.
        let (number, current, mut errno) = (number.addr() as c_int, Reent::current(), 0);
        let reent = if current.is_null() { (&raw mut errno as *mut c_int).cast() } else { current };
        // SAFETY: they are given a part of the chunk.
        write_all(bytes, length, &mut |next, left| unsafe {
            match REENTRANT_STUB.get() {
                Some(stub) => Some(stub(reent, number, next, left)),
                None => STUB.get().map(|stub| stub(number, next, left)),
            }
        })
    }
    let exists = REENTRANT_STUB.get().is_some() || STUB.get().is_some();
    // SAFETY: the context is a number.
    exists.then(|| unsafe { Output::new(write, without_provenance_mut::<()>(number as usize)) })
}

/// Through those, or else through `write`, which is picolibc's name for it.
pub fn descriptor(number: c_int) -> Option<Output> {
    unsafe extern "C" fn write(number: *mut c_void, bytes: *const c_char, length: usize) -> c_int {
        // SAFETY: it is given a part of the chunk.
        write_all(bytes, length, &mut |next, left| unsafe {
            POSIX_WRITE.get().map(|write| write(number.addr() as c_int, next, left))
        })
    }
    // SAFETY: the context is a number.
    by_stub(number)
        .or(Some(unsafe { Output::new(write, without_provenance_mut::<()>(number as usize)) }))
}
