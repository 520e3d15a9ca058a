//! The fields of glibc's `FILE`. They are public, since programs inline `putc_unlocked` against them.

use core::ffi::{c_int, c_long, c_void};

use crate::platform::shared::linux::FILE;

/// `struct _IO_FILE` of <bits/types/struct_FILE.h>, as far as its orientation.
#[repr(C)]
pub struct IoFile {
    pub flags: c_int,
    read_area_and_write_start: [*mut u8; 4],
    pub write_next: *mut u8,
    pub write_end: *mut u8,
    buffers_and_links: [*mut u8; 7],
    pub descriptor: c_int,
    more_flags: c_int,
    old_offset: c_long,
    column: u16,
    vtable_offset: i8,
    short_buffer: u8,
    lock: *mut c_void,
    offset: i64,
    wide_state_and_padding: [*mut c_void; 5],
    orientation: c_int,
}

pub const UNBUFFERED: c_int = 0x2;
pub const NO_WRITES: c_int = 0x8;
pub const ERROR_SEEN: c_int = 0x20;
pub const LINE_BUFFERED: c_int = 0x200;
/// The buffer holds text on its way to a file, a pipe or a cookie. Otherwise, as for
/// `open_memstream`, the buffer is the result itself.
pub const FILE_BUFFER: c_int = 0x2000;
/// The program does the locking, or the stream is one of glibc's own that has no lock at all.
pub const USER_LOCK: c_int = 0x8000;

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

    /// For the flags that no output changes, which may be read without the lock.
    #[inline]
    pub(super) fn unlocked_flags(self) -> c_int {
        // SAFETY: the stream is open.
        unsafe { (&raw const (*self.fields()).flags).read_volatile() }
    }

    #[inline]
    pub(super) fn needs_lock(self) -> bool {
        self.unlocked_flags() & USER_LOCK == 0
    }

    /// On i386, an executable that hides `_IO_stdin_used` gets an older `FILE`, which ends at `lock`
    /// and takes only bytes. On our other processors, glibc never sets `vtable_offset`.
    #[inline]
    pub(super) fn is_byte_oriented(self) -> bool {
        // SAFETY: the stream is open. An orientation is set once, so this needs no lock.
        unsafe {
            (cfg!(target_arch = "x86") && (*self.fields()).vtable_offset != 0)
                || (&raw const (*self.fields()).orientation).read_volatile() < 0
        }
    }
}
