//! Text goes straight into the buffer of glibc's `FILE`, as it does with `putc_unlocked`.

use core::ffi::c_int;

use oxprintf_core::internal::{Window, copy};

use super::layout::{FILE_BUFFER, File, IoFile, LINE_BUFFERED, UNBUFFERED, WRITING};
use super::threads;
use crate::platform::stream_access::BufferAccess;

const PLAIN: c_int = FILE_BUFFER | WRITING;

impl File {
    /// Whether the buffer is written out when it is full, and at no other time.
    #[inline]
    fn is_plain(self) -> bool {
        self.flags() & (PLAIN | UNBUFFERED | LINE_BUFFERED) == PLAIN
    }
}

impl BufferAccess for File {
    /// A race detector cannot see the lock, which is inside glibc.
    #[inline]
    fn allows_access(self) -> bool {
        !threads::are_checked_for_races()
    }

    /// During the loan the buffer looks full. So if a signal handler prints to the stream, glibc
    /// flushes it, and puts that text at the start, which is seldom where ours is.
    #[inline]
    fn lend(self) -> Option<Window> {
        // SAFETY: the stream is locked or private. The bytes from `write_next` to `write_end` are
        // free buffer, unless they were read from the file and may be read again.
        unsafe {
            let IoFile { read_end, write_next: next, write_end: end, .. } = *self.fields();
            (self.is_plain() && self.is_byte_oriented() && read_end <= next).then_some(())?;
            let window = Window::new(next, end.addr().wrapping_sub(next.addr()))?;
            (*self.fields()).write_end = next;
            Some(window)
        }
    }

    #[inline]
    fn keep(self, text: &[u8]) -> bool {
        // SAFETY: the stream is locked or private. Text that starts at `write_next` is in the window
        // that was lent, and so ends within the buffer.
        unsafe {
            let IoFile { write_next: next, buffer_end, .. } = *self.fields();
            let is_in_place = text.as_ptr() == next;
            if is_in_place {
                (*self.fields()).write_next = next.add(text.len());
                (*self.fields()).write_end = buffer_end;
            }
            is_in_place
        }
    }

    fn take_back(self) {
        if self.is_plain() {
            // SAFETY: the stream is locked or private, and a plain one may fill all of its buffer.
            unsafe { (*self.fields()).write_end = (*self.fields()).buffer_end };
        }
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
                if bytes.as_ptr() != next {
                    copy(bytes, next);
                }
            }
            fits
        }
    }
}
