//! The fields of glibc's `FILE`. They are public, since programs inline `putc_unlocked` against them.

use core::ffi::{c_int, c_long, c_void};

use crate::platform::shared::linux::FILE;

/// `struct _IO_FILE` of <bits/types/struct_FILE.h>, as far as its orientation.
#[repr(C)]
pub struct IoFile {
    pub flags: c_int,
    read_next: *mut u8,
    pub read_end: *mut u8,
    read_start: *mut u8,
    pub write_start: *mut u8,
    pub write_next: *mut u8,
    pub write_end: *mut u8,
    buffer_start: *mut u8,
    pub buffer_end: *mut u8,
    saved_areas_and_links: [*mut u8; 5],
    pub descriptor: c_int,
    pub more_flags: c_int,
    old_offset: c_long,
    column_and_short_buffer: u32,
    pub lock: *mut c_void,
    offset: i64,
    wide_state_and_padding: [*mut c_void; 5],
    pub orientation: c_int,
}

pub const UNBUFFERED: c_int = 0x2;
pub const NO_WRITES: c_int = 0x8;
pub const ERROR_SEEN: c_int = 0x20;
pub const LINE_BUFFERED: c_int = 0x200;
/// The last operation was a write.
pub const WRITING: c_int = 0x800;
/// The buffer holds text on its way to a file, a pipe or a cookie. Otherwise, as for
/// `open_memstream`, the buffer is the result itself.
pub const FILE_BUFFER: c_int = 0x2000;
/// The program does the locking, or the stream is one of glibc's own that has no lock at all.
pub const USER_LOCK: c_int = 0x8000;
/// One of `more_flags`, from glibc 2.27: `putc` and `getc` must take the lock.
pub const PUTC_LOCKS: c_int = 0x80;

/// Null, or an open stream.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct File(pub *mut FILE);

impl File {
    #[inline]
    pub(super) fn fields(self) -> *mut IoFile {
        self.0.cast()
    }

    #[inline]
    pub(super) fn flags(self) -> c_int {
        // SAFETY: the stream is open, and locked or out of other threads' reach.
        unsafe { (*self.fields()).flags }
    }

    /// The one thing that may be asked without the lock, as glibc itself asks it.
    #[inline]
    pub(super) fn needs_lock(self) -> bool {
        // SAFETY: the stream is open.
        unsafe { (&raw const (*self.fields()).flags).read_volatile() & USER_LOCK == 0 }
    }

    pub(super) fn set_flags(self, flags: c_int) {
        // SAFETY: the stream is open, and locked or private.
        unsafe { (*self.fields()).flags = flags };
    }

    #[inline]
    pub(super) fn is_byte_oriented(self) -> bool {
        // SAFETY: the stream is open, and locked or out of other threads' reach.
        unsafe { (*self.fields()).orientation < 0 }
    }
}
