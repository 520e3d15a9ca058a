//! Writes to a stream of newlib's through that stream's own function.
//!
//! A call of `fflush` or `fwrite` would keep newlib's streams and its heap in every program that
//! merely links them, and the start-up code of newer releases always does.

use core::ffi::{c_char, c_int, c_short, c_void};
use core::mem::offset_of;

use super::descriptor::write_all;
use super::reent::Reent;
use crate::platform::bare::output::Output;
use crate::platform::shared::optional::optional;

optional! {
    static LOCK: unsafe extern "C" fn(*mut c_void) = "__retarget_lock_acquire_recursive";
    static UNLOCK: unsafe extern "C" fn(*mut c_void) = "__retarget_lock_release_recursive";
}

const LINE_BUFFERED: c_short = 0x01;
const UNBUFFERED: c_short = 0x02;
const WRITING: c_short = 0x08;
const READ_AND_WRITE: c_short = 0x10;
const FAILED: c_short = 0x40;

/// `struct __sFILE`, as <sys/reent.h> has it. One that is not set up may end after `line_size`.
#[repr(C)]
struct Stream {
    next: *mut c_char,
    unread: c_int,
    room: c_int,
    flags: c_short,
    descriptor: c_short,
    buffer: *mut c_char,
    size: c_int,
    line_size: c_int,
    /// newlib-nano has one more word first, which is null. No cookie is.
    operations: Operations,
    others: [usize; 12],
    lock: *mut c_void,
}

#[repr(C)]
struct Operations {
    cookie: *mut c_void,
    read: usize,
    write: Option<unsafe extern "C" fn(*mut Reent, *mut c_void, *const c_char, c_int) -> c_int>,
}

const _: () = assert!(size_of::<usize>() != 4 || offset_of!(Stream, lock) == 88);

/// `None` for a stream that newlib has not set up. It sets up stdout when that is first used.
///
/// # Safety
/// `file` is null or a stream of newlib's.
pub unsafe fn output(file: *mut c_void) -> Option<Output> {
    // SAFETY: promised by the caller.
    unsafe {
        (!file.is_null() && (*file.cast::<Stream>()).flags != 0).then(|| Output::new(write, file))
    }
}

/// Writes what waits in the buffer, to keep the order, and then the chunk.
unsafe extern "C" fn write(file: *mut c_void, bytes: *const c_char, length: usize) -> c_int {
    let stream = file.cast::<Stream>();
    // SAFETY: the stream is set up, and is locked if newlib has locks.
    unsafe {
        LOCK.get().inspect(|lock| lock((*stream).lock));
        let (flags, buffer) = ((*stream).flags, (*stream).buffer);
        let mut waiting = 0;
        if flags & WRITING != 0 && !buffer.is_null() {
            waiting = (*stream).next.addr() - buffer.addr();
            let is_fully_buffered = flags & (LINE_BUFFERED | UNBUFFERED) == 0;
            (*stream).next = buffer;
            (*stream).room = if is_fully_buffered { (*stream).size } else { 0 };
        }
        let mut operations = &raw const (*stream).operations;
        if (*operations).cookie.is_null() {
            operations = operations.byte_add(size_of::<usize>());
        }
        let Operations { cookie, write, .. } = operations.read();
        let write = write.filter(|_| flags & (WRITING | READ_AND_WRITE) != 0);
        let write = &mut |next, left| Some(write?(Reent::current(), cookie, next, left as c_int));
        let has_failed =
            write_all(buffer, waiting, write) != 0 || write_all(bytes, length, write) != 0;
        if has_failed {
            (*stream).flags |= FAILED;
        }
        UNLOCK.get().inspect(|unlock| unlock((*stream).lock));
        has_failed.into()
    }
}
