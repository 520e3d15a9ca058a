//! The caller's `wchar_t` buffer.

use oxprintf_core::engine::{Fault, Flow, Output, Sink, Units, WideUnit};

use super::destination::{Destination, Job, Limited, Outcome};
use crate::host::{self, WideEnding};

const E2BIG: core::ffi::c_int = 7;

/// Stores the units that fit, and drops the rest.
pub struct WideBuffer {
    start: *mut WideUnit,
    room: usize,
    pub used: usize,
    pub is_cut: bool,
}

impl WideBuffer {
    /// # Safety
    /// `start` is writable for `room` units, or for as many as will be written.
    #[inline]
    pub unsafe fn new(start: *mut WideUnit, room: usize) -> Self {
        Self { start, room, used: 0, is_cut: false }
    }

    #[inline]
    fn store<T: Copy>(&mut self, text: &[T], widen: impl Fn(T) -> WideUnit) -> Flow {
        let (next, count) = (self.start.wrapping_add(self.used), self.room - self.used);
        for (index, &item) in text.iter().take(count).enumerate() {
            // SAFETY: the place is within the room.
            unsafe { next.add(index).write_unaligned(widen(item)) };
        }
        self.used += count.min(text.len());
        self.is_cut |= count < text.len();
        if self.is_cut { Flow::Full } else { Flow::Open }
    }

    #[cold]
    fn store_glyphs(&mut self, bytes: &[u8]) -> Flow {
        self.store(bytes, cfg_select! { host = "glibc" => host::wide_glyph, _ => WideUnit::from })
    }
}

impl Sink for WideBuffer {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        if cfg!(host = "glibc") && !bytes.is_ascii() {
            return self.store_glyphs(bytes);
        }
        self.store(bytes, WideUnit::from)
    }

    #[inline(never)]
    fn write_wide(&mut self, units: &Units) -> Flow {
        self.store(units, WideUnit::from_ne_bytes)
    }
}

/// The buffer of `swprintf`, which fails if the text and its terminator do not fit.
#[derive(Clone, Copy)]
pub struct WideArray {
    start: *mut WideUnit,
    size: usize,
    ending: WideEnding,
}

impl WideArray {
    /// # Safety
    /// `start` is null, or writable for `size` units or for the text and its terminator.
    pub unsafe fn new(start: *mut WideUnit, size: usize, ending: WideEnding) -> Self {
        Self { start, size, ending }
    }

    pub fn into_raw(self) -> (*mut WideUnit, usize) {
        (self.start, self.size)
    }

    /// # Safety
    /// `index` is below the size, and at most the length of the stored text.
    unsafe fn terminate(&self, index: usize) {
        // SAFETY: promised by the caller.
        unsafe { self.start.add(index).write_unaligned(0) };
        host::note_store(self.start, (index + 1) * size_of::<WideUnit>());
    }
}

impl Destination<WideUnit> for WideArray {
    #[inline]
    fn receive(self, job: impl Job) -> Outcome {
        let ending = self.ending;
        let Some(last) = self.size.checked_sub(1) else {
            return Err(if ending == WideEnding::Overflows {
                Fault::Overflow
            } else {
                Fault::Output
            });
        };
        if self.start.is_null() {
            return Err(Fault::MissingArgument);
        }
        let room = last + usize::from(ending == WideEnding::TooBig);
        // SAFETY: the room is within the size.
        let sink = unsafe { WideBuffer::new(self.start, room) };
        let mut limited = Limited {
            sink,
            ends_when_full: matches!(ending, WideEnding::Overflows | WideEnding::TooBig),
        };
        let result = Output::run(&mut limited, job);
        let WideBuffer { used, is_cut, .. } = limited.sink;
        if is_cut && used != 0 && ending == WideEnding::Unterminated {
            host::note_store(self.start, used * size_of::<WideUnit>());
        } else {
            // SAFETY: it is within the size and the text.
            unsafe { self.terminate(used.min(last)) };
        }
        match ending {
            WideEnding::Overflows if is_cut => return Err(Fault::Overflow),
            WideEnding::TooBig if is_cut => host::set_errno(E2BIG),
            _ => {}
        }
        result.and_then(|length| if length > last { Err(Fault::Output) } else { Ok(length) })
    }
}
