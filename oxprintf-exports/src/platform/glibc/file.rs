//! glibc's streams: their orientation, their errors and their writes.

use core::ffi::c_int;

use oxprintf_core::internal::ignore_races;

use super::cleanup::with_cleanup;
use super::layout::{ERROR_SEEN, FILE_BUFFER, File, NO_WRITES, UNBUFFERED};
use super::threads;
use crate::platform::shared::errno::{keeping_errno, set_errno};
use crate::platform::shared::linux::{FILE, WEOF, fputwc_unlocked, fwide, standard_output};
use crate::platform::stream_access::StreamAccess;
use crate::platform::wide::{WideStreamAccess, write_strings};

unsafe extern "C" {
    fn fwrite_unlocked(bytes: *const u8, size: usize, count: usize, file: *mut FILE) -> usize;
    fn fputws_unlocked(text: *const u32, file: *mut FILE) -> c_int;
}

impl File {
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
    #[inline]
    fn watch(self, write: impl FnOnce() -> bool) -> bool {
        let old_error = self.flags() & ERROR_SEEN;
        let put_back = move || self.set_flags(self.flags() | old_error);
        self.set_flags(self.flags() & !ERROR_SEEN);
        let succeeded = with_cleanup(&put_back, write) && self.flags() & ERROR_SEEN == 0;
        put_back();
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
        threads::is_alone()
            && self.exists()
            && self.flags() & (UNBUFFERED | NO_WRITES) == 0
            && self.is_byte_oriented()
    }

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
        self.locked(job)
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
        // SAFETY: the stream is open and locked, and each string is terminated.
        self.watch(|| unsafe {
            let put_null = || fputwc_unlocked(0, self.0) != WEOF;
            write_strings(terminated, |text| fputws_unlocked(text.as_ptr(), self.0) >= 0, put_null)
        })
    }
}
