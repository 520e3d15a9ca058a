//! The caller's buffer.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use oxprintf_core::engine::{Buffer, Fault, SHORT_STAGE, Stage};

use super::{Destination, Job, Outcome};

/// The buffer of `snprintf`, `sprintf` or `__sprintf_chk`.
#[derive(Clone, Copy)]
pub struct CharArray {
    start: *mut c_char,
    /// The size. `UNBOUNDED` and the `CHECKED` bit say which function it is for; in two words, it
    /// is passed in registers.
    size: usize,
}

/// No object is larger than `isize::MAX`, which leaves the top bit of a size free.
const CHECKED: usize = !(isize::MAX as usize);
const UNBOUNDED: usize = isize::MAX as usize;

/// What a buffer is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    /// Text beyond this size is dropped.
    Cut(usize),
    /// Text beyond this size ends the program.
    Fatal(usize),
    None,
}

impl CharArray {
    /// # Safety
    /// `start` is null, or writable for `size` bytes or for the text and its terminator.
    #[inline(always)]
    pub unsafe fn bounded(start: *mut c_char, size: usize) -> Self {
        Self { start, size: size.min(UNBOUNDED - 1) }
    }

    /// # Safety
    /// As for [`bounded`](Self::bounded).
    #[inline(always)]
    pub unsafe fn checked(start: *mut c_char, size: usize) -> Self {
        Self { start, size: size.min(UNBOUNDED - 1) | CHECKED }
    }

    /// # Safety
    /// `start` is null, or writable for the text and its terminator.
    #[inline(always)]
    pub unsafe fn unbounded(start: *mut c_char) -> Self {
        Self { start, size: UNBOUNDED }
    }

    pub fn into_raw(self) -> (*mut c_char, Bound) {
        let bound = match self.size {
            UNBOUNDED => Bound::None,
            CHECKED.. => Bound::Fatal(self.size - CHECKED),
            size => Bound::Cut(size),
        };
        (self.start, bound)
    }
}

impl Destination for CharArray {
    /// Stores and terminates what fits.
    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        let mut unused = MaybeUninit::<u8>::uninit();
        let (mut start, mut size) = (self.start.cast::<u8>(), self.size & !CHECKED);
        if size == 0 {
            core::hint::cold_path();
            (start, size) = (unused.as_mut_ptr(), 1);
        } else if start.is_null() {
            return Err(Fault::WrongType);
        }
        // SAFETY: `start` has room for at least one byte, and the sink leaves one for the
        // terminator.
        unsafe {
            // Programs append with `sprintf(b, "%s...", b)`. glibc's other forms lose the old text.
            if size != UNBOUNDED {
                start.write(0);
            }
            let mut sink = Buffer::from_raw(start, size - 1);
            let result = Stage::<SHORT_STAGE>::fill(&mut sink, job);
            sink.end().write(0);
            #[cfg(host = "glibc")]
            if sink.is_cut() && self.size >= CHECKED {
                crate::host::buffer_overflow();
            }
            result
        }
    }
}
