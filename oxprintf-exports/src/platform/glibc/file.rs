//! glibc's streams: their lock, their orientation, their errors and their writes.

use core::ffi::c_int;
use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicBool, compiler_fence};

use oxprintf_core::internal::{Fault, copy, ignore_races};

use super::layout::{ERROR_SEEN, FILE_BUFFER, File, IoFile, LINE_BUFFERED, NO_WRITES, UNBUFFERED};
use super::threads;
use super::threads::with_cleanup;
use crate::platform::shared::errno::keeping_errno;
use crate::platform::shared::linux::{
    FILE, WEOF, flockfile, fputwc_unlocked, funlockfile, fwide, standard_output,
};
use crate::platform::stream_access::{StreamAccess, Users, WideStreamAccess, write_strings};

unsafe extern "C" {
    fn ftrylockfile(file: *mut FILE) -> c_int;
    fn fputc_unlocked(byte: c_int, file: *mut FILE) -> c_int;
    fn fwrite_unlocked(bytes: *const u8, size: usize, count: usize, file: *mut FILE) -> usize;
    fn fputws_unlocked(text: *const u32, file: *mut FILE) -> c_int;
}

impl File {
    #[inline]
    fn allows_writes(self) -> bool {
        // SAFETY: the stream is open and locked. glibc refuses the byte, and notes the error.
        self.flags() & NO_WRITES == 0 || unsafe { fputc_unlocked(0, self.0) } != libc::EOF
    }

    #[inline]
    fn has_error(self) -> bool {
        self.flags() & ERROR_SEEN != 0
    }

    /// Runs `write`, which can report success when the flush of a line fails. The error flag tells,
    /// unless it was set before.
    #[inline]
    fn watch(self, write: impl FnOnce() -> bool) -> bool {
        let had_error = self.has_error();
        write() && (had_error || !self.has_error())
    }
}

impl StreamAccess for File {
    #[inline]
    fn stdout() -> Self {
        Self(standard_output())
    }

    #[inline]
    fn check(self) -> Result<(), Fault> {
        if self.0.is_null() { Err(Fault::MissingArgument) } else { Ok(()) }
    }

    #[inline]
    fn buffered_for(self) -> Option<Users> {
        let is_ready = || {
            !self.0.is_null()
                && self.unlocked_flags() & (UNBUFFERED | NO_WRITES) == 0
                && self.is_byte_oriented()
        };
        if threads::is_alone() {
            return is_ready().then_some(Users::ThisThread);
        }
        // A race detector cannot see the lock, which is inside glibc. So it must not see the buffer.
        (!threads::are_checked_for_races() && is_ready()).then_some(Users::AnyThread)
    }

    #[inline]
    fn has_descriptor(self) -> bool {
        // SAFETY: the stream is open and private. Only one with a file's buffer sets that field.
        self.flags() & FILE_BUFFER != 0 && unsafe { (*self.fields()).descriptor } >= 0
    }

    #[inline(always)]
    fn with_lock<R>(self, job: impl FnOnce() -> R) -> R {
        if threads::are_checked_for_races() {
            core::hint::cold_path();
            // Helgrind cannot see the lock, but does see us use the stream's flags.
            ignore_races(self.fields());
        }
        // It is atomic, because a signal handler reads it. One that jumps out of glibc's locking
        // itself may leave the lock taken, as it may under glibc's printf.
        let is_held = &AtomicBool::new(false);
        let unlock = move || {
            if is_held.load(Relaxed) {
                is_held.store(false, Relaxed);
                // SAFETY: this thread holds the lock.
                unsafe { funlockfile(self.0) };
            }
        };
        with_cleanup(
            &unlock,
            #[inline(always)]
            || {
                // With one thread, only the functions of a cookie could start another.
                if self.needs_lock() && !(threads::is_alone() && self.has_descriptor()) {
                    // Before glibc 2.36, one `flockfile` makes every later `putc` take the lock.
                    // SAFETY: the stream is open.
                    unsafe { (ftrylockfile(self.0) != 0).then(|| flockfile(self.0)) };
                    is_held.store(true, Relaxed);
                }
                let result = job();
                unlock();
                result
            },
        )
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
    fn write(self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is open, and locked or private, and the slice is readable.
        self.watch(|| unsafe {
            if self.has_error() && self.flags() & LINE_BUFFERED != 0 {
                // Unlike `fwrite`, this reports a line that fails.
                return bytes.iter().all(|&byte| fputc_unlocked(byte.into(), self.0) != libc::EOF);
            }
            fwrite_unlocked(bytes.as_ptr(), 1, bytes.len(), self.0) == bytes.len()
        })
    }

    #[inline]
    fn append(self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is locked or private. The bytes from `write_next` to `write_end` are
        // free buffer, which `putc_unlocked` fills in the same way.
        unsafe {
            let IoFile { write_next: next, write_end: end, .. } = *self.fields();
            if self.flags() & (UNBUFFERED | LINE_BUFFERED) != 0
                || bytes.len() as isize > end.addr().wrapping_sub(next.addr()) as isize
            {
                return false;
            }
            copy(bytes, next);
            // A signal handler that flushes the stream must find only bytes that were copied. If one
            // has moved the place meanwhile, the old pointer must not come back.
            compiler_fence(SeqCst);
            let place = &raw mut (*self.fields()).write_next;
            (place.read() == next).then(|| place.write(next.add(bytes.len()))).is_some()
        }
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
        // SAFETY: the stream is open and locked, and each string is terminated.
        self.watch(|| unsafe {
            let put_null = || fputwc_unlocked(0, self.0) != WEOF;
            write_strings(terminated, |text| fputws_unlocked(text.as_ptr(), self.0) >= 0, put_null)
        })
    }
}
