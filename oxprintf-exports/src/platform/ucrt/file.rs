//! The UCRT's `FILE`.

use core::ffi::{c_char, c_int, c_uint};
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::internal::{Fault, Host};

use super::host::Libc;
use super::program;
use super::system::{EILSEQ, write_descriptor};
use crate::platform::shared::errno::{errno, keeping_errno};
use crate::platform::stream_access::{StreamAccess, WideStreamAccess, write_strings};

#[allow(clippy::upper_case_acronyms)]
pub enum FILE {}

// Only the forms that lock give a console's stream a buffer for the call, and so make one write.
unsafe extern "C" {
    safe fn __acrt_iob_func(descriptor: c_uint) -> *mut FILE;
    fn _lock_file(file: *mut FILE);
    fn _unlock_file(file: *mut FILE);
    fn fwrite(bytes: *const u8, size: usize, count: usize, file: *mut FILE) -> usize;
    fn fputs(text: *const c_char, file: *mut FILE) -> c_int;
    fn fputws(text: *const u16, file: *mut FILE) -> c_int;
    fn fputwc(unit: u16, file: *mut FILE) -> u16;
}

/// Null, or an open stream.
#[derive(Clone, Copy)]
pub struct File(pub *mut FILE);

impl File {
    /// Whether the stream, or the rest of the program's output, is msvcrt.dll's. The UCRT would
    /// wait forever for the lock of such a stream.
    #[cold]
    fn is_foreign(self) -> bool {
        // They follow two pointers and an int.
        const FLAGS: usize = size_of::<usize>() / 2 + 1;
        const IN_USE: u32 = 0x2000;
        // SAFETY: the streams of both runtimes are longer than that.
        program::imports_us()
            || unsafe { self.0.cast::<u32>().add(FLAGS).read_volatile() } & IN_USE == 0
    }

    fn put_unit(self, unit: u16) -> bool {
        // SAFETY: the stream is open.
        unsafe { fputwc(unit, self.0) == unit }
    }

    /// In the usual text mode, `fputws` stops at a unit that has no encoding. `fwprintf` writes
    /// `?`.
    fn put_string(self, mut terminated: &[u16]) -> bool {
        let is_bad =
            |&unit: &u16| Libc::BY_NAME.encode(unit.into(), &mut [0], &mut [0; _]).is_none();
        // SAFETY: the stream is open, and what is left of the string keeps its terminator.
        while unsafe { fputws(terminated.as_ptr(), self.0) } < 0 {
            match terminated.splitn(2, is_bad).nth(1) {
                Some(rest @ [_, ..]) if errno() == EILSEQ && self.put_unit(b'?'.into()) => {
                    terminated = rest
                }
                _ => return false,
            }
        }
        true
    }

    /// A stream in a Unicode text mode takes no narrow text. The UCRT reports that itself.
    pub fn takes_narrow_text(self) -> bool {
        // SAFETY: the stream is open.
        unsafe { fputs(c"".as_ptr(), self.0) >= 0 }
    }
}

#[cold]
fn refuse_msvcrt() -> Fault {
    static IS_SAID: AtomicBool = AtomicBool::new(false);
    if !IS_SAID.swap(true, Relaxed) {
        let message = b"oxprintf: cannot print to the streams of a program that uses \
            msvcrt.dll; link it with the UCRT\n";
        keeping_errno(|| write_descriptor(2, message));
    }
    Fault::Unsupported
}

impl StreamAccess for File {
    fn stdout() -> Self {
        Self(__acrt_iob_func(1))
    }

    fn check(self) -> Result<(), Fault> {
        match !self.0.is_null() {
            true if program::uses_msvcrt() && self.is_foreign() => Err(refuse_msvcrt()),
            true => Ok(()),
            false => Err(Fault::MissingArgument),
        }
    }

    /// `fwrite` locks anyway.
    fn avoids_lock(self) -> bool {
        true
    }

    fn with_lock<R>(self, job: impl FnOnce() -> R) -> R {
        // SAFETY: the stream is open.
        unsafe { _lock_file(self.0) };
        let result = job();
        // SAFETY: this thread holds the lock.
        unsafe { _unlock_file(self.0) };
        result
    }

    /// The UCRT has no way to ask this, and its console streams are unbuffered.
    fn is_unbuffered(self) -> bool {
        true
    }

    fn write(self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is open, and the slice is readable.
        unsafe { fwrite(bytes.as_ptr(), 1, bytes.len(), self.0) == bytes.len() }
    }
}

impl WideStreamAccess for File {
    /// The UCRT's streams have no orientation.
    fn begin_wide_output(self) -> bool {
        true
    }

    fn write_wide(self, terminated: &[u16]) -> bool {
        write_strings(terminated, |string| self.put_string(string), || self.put_unit(0))
    }
}
