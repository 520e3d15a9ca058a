//! The caller's buffer.

use core::ffi::c_char;

use oxprintf_core::internal::{Buffer, Dialect, Fault, Flow, Movable, Outcome, Sink};

use crate::call::{Call, Destination};
use crate::platform::{self, Libc};

/// The buffer of `snprintf` or `sprintf`.
#[derive(Clone, Copy)]
pub struct CharArray {
    start: *mut c_char,
    size: usize,
}

const UNBOUNDED: usize = usize::MAX;

impl CharArray {
    /// # Safety
    /// `start` is null, or writable for `size` bytes or for the text and its terminator.
    #[inline]
    pub unsafe fn bounded(start: *mut c_char, size: usize) -> Self {
        Self { start, size: size.min(UNBOUNDED - 1) }
    }

    /// # Safety
    /// `start` is null, or writable for the text and its terminator.
    #[inline]
    pub unsafe fn unbounded(start: *mut c_char) -> Self {
        Self { start, size: UNBOUNDED }
    }

    /// The start, and the size if there is one.
    pub fn into_raw(self) -> (*mut c_char, Option<usize>) {
        (self.start, Some(self.size).filter(|&size| size != UNBOUNDED))
    }

    /// Has `fill` store what fits, and terminates that.
    #[inline]
    pub fn terminate_after(self, fill: impl FnOnce(&mut Buffer<'_>) -> Outcome) -> Outcome {
        // Programs append with `sprintf(b, "%s...", b)`, so that must keep the old text. The forms
        // with a size empty the buffer first, as glibc's do.
        self.overwrite(self.size != UNBOUNDED, fill)
    }

    #[inline]
    fn overwrite(self, empties: bool, fill: impl FnOnce(&mut Buffer<'_>) -> Outcome) -> Outcome {
        let (start, size) = (self.start.cast::<u8>(), self.size);
        if size == 0 {
            core::hint::cold_path();
        } else if start.is_null() {
            return Err(Fault::WrongType);
        } else if empties {
            // SAFETY: there is room for at least one byte.
            unsafe { start.write(0) };
        }
        // SAFETY: promised at construction. The sink leaves one byte for the terminator.
        unsafe {
            let sink = &mut Buffer::below(start, size);
            let (result, end) = (fill(sink), sink.end());
            if Libc::MAY_FORWARD && result == Err(Fault::Foreign) {
                // The old text may be an argument of the call that the C library makes.
                core::hint::black_box(());
                return Err(Fault::Foreign);
            }
            if size != 0 {
                end.write(0);
                platform::note_store(start, end.addr() - start.addr() + 1);
            }
            result
        }
    }
}

impl Destination for CharArray {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.terminate_after(|buffer| call.write_into(buffer))
    }
}

/// The buffer of `sprintf`, whose size is known.
#[derive(Clone, Copy)]
pub struct KnownArray(pub CharArray);

impl Destination for KnownArray {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.0.overwrite(false, |buffer| call.write_into(buffer))
    }
}

/// A buffer's sink, for the functions that may give up once it is full.
#[derive(Clone)]
pub struct Bounded<S> {
    pub sink: S,
    /// If this is false, the rest of the text is still counted, a `%n` in it still stores, and an
    /// error in it still fails the call.
    pub ends_when_full: bool,
}

impl<S> Bounded<S> {
    #[inline]
    pub fn answer(&self, flow: Flow) -> Flow {
        if flow == Flow::Full && self.ends_when_full { Flow::Failed } else { flow }
    }
}

impl<S: Sink> Sink for Bounded<S> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let flow = self.sink.write(bytes);
        self.answer(flow)
    }

    fn write_movable(&mut self, text: Movable<'_>) -> Flow {
        let flow = self.sink.write_movable(text);
        self.answer(flow)
    }
}
