//! glibc's `FILE`. Its layout is public, since programs inline `putc_unlocked` against it.

use core::ffi::{c_int, c_long, c_void};
use core::mem::MaybeUninit;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::internal::copy;

use super::newer::{POP_CLEANUP, PUSH_CLEANUP, SINGLE_THREADED};
use crate::platform::shared::errno::{keeping_errno, set_errno};
use crate::platform::shared::linux::{
    FILE, WEOF, flockfile, fputwc_unlocked, funlockfile, fwide, fwrite_unlocked, standard_output,
    without_cancellation,
};
use crate::platform::stream_access::StreamAccess;
use crate::platform::wide::{WideStreamAccess, write_strings};

/// `struct _IO_FILE` of <bits/types/struct_FILE.h>, as far as its orientation.
#[repr(C)]
struct IoFile {
    flags: c_int,
    read_area: [*mut u8; 3],
    write_start: *mut u8,
    write_next: *mut u8,
    write_end: *mut u8,
    buffer_start: *mut u8,
    buffer_end: *mut u8,
    saved_areas_and_links: [*mut u8; 5],
    descriptor_and_more_flags: [c_int; 2],
    old_offset: c_long,
    column_and_short_buffer: u32,
    lock: *mut c_void,
    offset: i64,
    wide_state_and_padding: [*mut c_void; 5],
    orientation: c_int,
}

const UNBUFFERED: c_int = 0x2;
const NO_WRITES: c_int = 0x8;
const ERROR_SEEN: c_int = 0x20;
const LINE_BUFFERED: c_int = 0x200;
/// The program does the locking, or the stream is one of glibc's own that has no lock at all.
const USER_LOCK: c_int = 0x8000;

/// Null, or an open stream.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct File(pub *mut FILE);

impl File {
    #[inline]
    fn fields(self) -> *mut IoFile {
        self.0.cast()
    }

    #[inline]
    fn flags(self) -> c_int {
        // SAFETY: the stream is open. Without the lock, only the bit that says whether to lock
        // is used, as glibc itself uses it.
        unsafe { (&raw const (*self.fields()).flags).read_volatile() }
    }

    #[inline]
    fn needs_lock(self) -> bool {
        self.flags() & USER_LOCK == 0
    }

    fn set_flags(self, flags: c_int) {
        // SAFETY: the stream is open, and its lock is held.
        unsafe { (*self.fields()).flags = flags };
    }

    #[inline]
    fn is_byte_oriented(self) -> bool {
        // SAFETY: the stream is open, and locked or out of other threads' reach.
        unsafe { (*self.fields()).orientation < 0 }
    }

    #[inline]
    fn allows_writes(self) -> bool {
        if self.flags() & NO_WRITES != 0 {
            self.set_flags(self.flags() | ERROR_SEEN);
            set_errno(libc::EBADF);
            return false;
        }
        true
    }

    /// Runs `write`, which can report success when the flush of a line fails. Only the error flag
    /// tells, so an old error is set aside for the call.
    ///
    /// This is a call's only cancellation point. A cancelled thread unwinds through here without
    /// running any Rust code, so nothing on the path may have a destructor.
    #[inline]
    fn watch(self, write: impl FnOnce() -> bool + Copy) -> bool {
        let pending = Pending { file: self, old_error: self.flags() & ERROR_SEEN };
        self.set_flags(self.flags() & !ERROR_SEEN);
        let succeeded = pending.guard(write) && self.flags() & ERROR_SEEN == 0;
        self.set_flags(self.flags() | pending.old_error);
        succeeded
    }
}

impl StreamAccess for File {
    #[inline]
    fn stdout() -> Self {
        Self(standard_output())
    }

    #[inline]
    fn exists(self) -> bool {
        !self.0.is_null()
    }

    #[inline]
    fn is_private(self) -> bool {
        SINGLE_THREADED.get().is_some_and(|flag| flag.load(Relaxed) != 0)
            && self.flags() & (UNBUFFERED | NO_WRITES) == 0
            && self.is_byte_oriented()
    }

    fn lock(self) {
        if self.needs_lock() {
            // SAFETY: the stream is open.
            unsafe { flockfile(self.0) };
        }
    }

    fn unlock(self) {
        if self.needs_lock() {
            // SAFETY: this thread holds the lock.
            unsafe { funlockfile(self.0) };
        }
    }

    #[inline]
    fn begin_output(self) -> bool {
        // SAFETY: the stream is open.
        (self.is_byte_oriented() || unsafe { fwide(self.0, -1) } < 0) && self.allows_writes()
    }

    #[inline]
    fn is_unbuffered(self) -> bool {
        self.flags() & UNBUFFERED != 0
    }

    #[inline]
    fn append(self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is locked or private. The bytes from `write_next` to `write_end` are
        // free buffer, which `putc_unlocked` fills in the same way. A line-buffered stream hides
        // its free buffer from `putc_unlocked`, which cannot look for the end of a line.
        unsafe {
            let IoFile { write_start, write_next: next, write_end, buffer_end, .. } =
                *self.fields();
            let ends_line =
                || !libc::memchr(bytes.as_ptr().cast(), b'\n'.into(), bytes.len()).is_null();
            let end = match self.flags() & (UNBUFFERED | LINE_BUFFERED) {
                0 => write_end,
                LINE_BUFFERED if next > write_start && !ends_line() => buffer_end,
                _ => return false,
            };
            let fits = bytes.len() <= end.addr().saturating_sub(next.addr());
            if fits {
                (*self.fields()).write_next = next.add(bytes.len());
                copy(bytes, next);
            }
            fits
        }
    }

    #[inline]
    fn write(self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is open and locked, and the slice is readable.
        self.watch(
            || unsafe { fwrite_unlocked(bytes.as_ptr(), 1, bytes.len(), self.0) } == bytes.len(),
        )
    }
}

impl WideStreamAccess for File {
    fn begin_wide_output(self) -> bool {
        // SAFETY: the stream is open.
        keeping_errno(|| unsafe { fwide(self.0, 1) }) > 0 && self.allows_writes()
    }

    /// If a stream has no free room, glibc takes `WEOF` as a request to flush, and succeeds. A
    /// line-buffered stream always seems to have no free room.
    fn drops_weof(self) -> bool {
        // SAFETY: the stream is open and locked.
        self.watch(|| unsafe { fputwc_unlocked(WEOF, self.0) } != WEOF) && !self.is_unbuffered()
    }

    fn write_wide(self, terminated: &[u32]) -> bool {
        unsafe extern "C" {
            fn fputws_unlocked(text: *const u32, file: *mut FILE) -> c_int;
        }
        // SAFETY: the stream is open and locked, and each string is terminated.
        self.watch(|| unsafe {
            let put_null = || fputwc_unlocked(0, self.0) != WEOF;
            write_strings(terminated, |text| fputws_unlocked(text.as_ptr(), self.0) >= 0, put_null)
        })
    }
}

/// A write that is under way.
struct Pending {
    file: File,
    old_error: c_int,
}

impl Pending {
    /// Runs `write`. A glibc that cannot tell us of a cancellation must put it off until then.
    #[inline]
    fn guard(&self, write: impl FnOnce() -> bool) -> bool {
        let Some((push, pop)) = PUSH_CLEANUP.get().zip(POP_CLEANUP.get()) else {
            return without_cancellation(write);
        };
        // `struct _pthread_cleanup_buffer` of <pthread.h>.
        let mut cleanup = MaybeUninit::<[usize; 4]>::uninit();
        let cleanup = cleanup.as_mut_ptr().cast();
        // SAFETY: `cleanup` and `self` stay in place until the routine is popped.
        unsafe {
            push(cleanup, on_cancellation as *const (), core::ptr::from_ref(self).cast());
            let succeeded = write();
            pop(cleanup, 0);
            succeeded
        }
    }
}

extern "C" fn on_cancellation(&Pending { file, old_error }: &Pending) {
    file.set_flags(file.flags() | old_error);
    file.unlock();
}
