//! The firmware's own driver, for text that passes no stream.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::without_provenance_mut;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

use super::way::{Pace, Way};
use crate::platform::bare::output::{Output, Write};
use crate::platform::shared::optional::optional;

optional! {
    static REENT: &'static AtomicPtr<c_void> = "_impure_ptr";
    static REENTRANT_STUB: unsafe extern "C" fn(*mut c_void, c_int, *const c_char, usize) -> c_int = "_write_r";
    static STUB: unsafe extern "C" fn(c_int, *const c_char, usize) -> c_int = "_write";
    static POSIX_WRITE: unsafe extern "C" fn(c_int, *const c_char, usize) -> c_int = "__ox_write";
}

/// Calls `write` until it has taken all of a chunk. The result is that of an [`Output`].
fn write_all(
    mut next: *const c_char,
    mut left: usize,
    write: impl Fn(*const c_char, usize) -> Option<c_int>,
) -> c_int {
    while left != 0 {
        let Some(taken @ 1..) = write(next, left) else { return -1 };
        (next, left) = (next.wrapping_add(taken as usize), left.saturating_sub(taken as usize));
    }
    0
}

fn output(write: Write, number: c_int) -> Output {
    // SAFETY: both functions here take a number as their context.
    unsafe { Output::new(write, without_provenance_mut::<()>(number as usize)) }
}

/// Through `_write_r` or `_write`, if there is one.
pub fn by_stub(number: c_int) -> Option<Way> {
    unsafe extern "C" fn write(number: *mut c_void, bytes: *const c_char, length: usize) -> c_int {
        // A stub may set errno through its first argument, even in a program that has no such state.
        let (number, mut errno): (_, c_int) = (number.addr() as c_int, 0);
        let reent = REENT.get().map_or((&raw mut errno).cast(), |current| current.load(Relaxed));
        // SAFETY: they are given a part of the chunk.
        write_all(bytes, length, |next, left| unsafe {
            match REENTRANT_STUB.get() {
                Some(stub) => Some(stub(reent, number, next, left)),
                None => STUB.get().map(|stub| stub(number, next, left)),
            }
        })
    }
    let exists = REENTRANT_STUB.get().is_some() || STUB.get().is_some();
    exists.then(|| output(write, number).into())
}

/// Through the C library's `write`.
pub fn descriptor(number: c_int) -> Way {
    unsafe extern "C" fn write(number: *mut c_void, bytes: *const c_char, length: usize) -> c_int {
        // SAFETY: it is given a part of the chunk.
        write_all(bytes, length, |next, left| unsafe {
            POSIX_WRITE.get().map(|write| write(number.addr() as c_int, next, left))
        })
    }
    Way::new(output(write, number), Pace::Descriptor)
}
