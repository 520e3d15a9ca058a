//! The caller's buffer.

use core::ffi::c_char;

use oxprintf_core::engine::{Buffer, Fault, SHORT_STAGE, Stage};

use super::{Destination, Job};

/// The buffer of `snprintf`.
#[derive(Clone, Copy)]
pub struct Bounded {
    start: *mut c_char,
    size: usize,
}

impl Bounded {
    /// # Safety
    /// `start` is null, or writable for `size` bytes or for the text and its terminator.
    #[inline(always)]
    pub unsafe fn new(start: *mut c_char, size: usize) -> Self {
        Self { start, size }
    }

    pub fn into_raw(self) -> (*mut c_char, usize) {
        (self.start, self.size)
    }

    /// Stores and terminates what fits. Also says whether any text was dropped.
    #[inline(always)]
    pub fn store(self, clears_first: bool, job: impl Job) -> (Result<usize, Fault>, bool) {
        let mut unused = 0;
        let start = if self.size == 0 { &raw mut unused } else { self.start.cast::<u8>() };
        if start.is_null() {
            return (Err(Fault::WrongType), false);
        }
        // SAFETY: `start` has room for at least one byte, and the sink leaves one for the
        // terminator.
        unsafe {
            if clears_first {
                start.write(0);
            }
            let mut sink = Buffer::from_raw(start, self.size.saturating_sub(1));
            let result = Stage::<SHORT_STAGE>::run(&mut sink, job);
            sink.end().write(0);
            (result, sink.is_cut())
        }
    }
}

impl Destination for Bounded {
    /// Like glibc, it empties the buffer first: `snprintf(b, n, "%s", b)` gives nothing.
    #[inline(always)]
    fn receive(self, job: impl Job) -> Result<usize, Fault> {
        self.store(true, job).0
    }
}

/// The buffer of `sprintf`.
#[derive(Clone, Copy)]
pub struct Unbounded(pub Bounded);

impl Unbounded {
    /// # Safety
    /// `start` is null, or writable for the text and its terminator.
    #[inline(always)]
    pub unsafe fn new(start: *mut c_char) -> Self {
        Self(Bounded { start, size: usize::MAX })
    }
}

impl Destination for Unbounded {
    /// The old text stays readable, because programs append with `sprintf(b, "%s...", b)`.
    #[inline(always)]
    fn receive(self, job: impl Job) -> Result<usize, Fault> {
        self.0.store(false, job).0
    }
}
