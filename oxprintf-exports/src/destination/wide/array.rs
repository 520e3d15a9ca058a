//! The caller's `wchar_t` buffer, and its sink.

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Units, WideSink, WideUnit, copy, widen};

use crate::call::{Call, Destination};
use crate::destination::char_array::Bounded;
use crate::platform::{self, Libc, Platform, WideEnding};

/// Linux's number for it. No other system's `swprintf` sets it.
const E2BIG: core::ffi::c_int = 7;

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
        platform::note_store(self.start, (index + 1) * size_of::<WideUnit>());
    }
}

impl Destination<WideUnit> for WideArray {
    #[inline]
    fn receive(self, call: Call<'_, WideUnit>) -> Outcome {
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
        let mut bounded = Bounded {
            sink,
            ends_when_full: matches!(ending, WideEnding::Overflows | WideEnding::TooBig),
        };
        let result = call.send_to(&mut bounded);
        let WideBuffer { used, is_cut, .. } = bounded.sink;
        if is_cut && used != 0 && ending == WideEnding::Unterminated {
            platform::note_store(self.start, used * size_of::<WideUnit>());
        } else {
            // SAFETY: it is within the size and the text.
            unsafe { self.terminate(used.min(last)) };
        }
        match ending {
            WideEnding::Overflows if is_cut => return Err(Fault::Overflow),
            WideEnding::TooBig if is_cut => platform::set_errno(E2BIG),
            _ => {}
        }
        result.and_then(|length| if length > last { Err(Fault::Output) } else { Ok(length) })
    }
}

/// Stores the units that fit, and drops the rest.
pub struct WideBuffer {
    pub start: *mut WideUnit,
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

    /// Counts the start of `text` that fits as stored, and gives it with its place.
    #[inline]
    fn claim<'t, T>(&mut self, text: &'t [T]) -> (&'t [T], *mut WideUnit) {
        let fitting = text.get(..self.room - self.used).unwrap_or(text);
        self.is_cut |= fitting.len() < text.len();
        let place = self.start.wrapping_add(self.used);
        self.used += fitting.len();
        (fitting, place)
    }

    #[inline]
    fn flow(&self) -> Flow {
        if self.is_cut { Flow::Full } else { Flow::Open }
    }
}

impl Sink for WideBuffer {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let (bytes, place) = self.claim(bytes);
        // SAFETY: the place has room for them.
        if !unsafe { widen(bytes, place) } {
            for (index, &byte) in bytes.iter().enumerate() {
                // SAFETY: as above.
                unsafe { place.add(index).write_unaligned(Libc::unit_for(byte)) };
            }
        }
        self.flow()
    }
}

impl WideSink for WideBuffer {
    #[inline(never)]
    fn write_units(&mut self, units: &Units) -> Flow {
        let (units, place) = self.claim(units);
        // SAFETY: the place has room for them.
        unsafe { copy(units.as_flattened(), place.cast()) };
        self.flow()
    }
}

impl WideSink for Bounded<WideBuffer> {
    fn write_units(&mut self, units: &Units) -> Flow {
        let flow = self.sink.write_units(units);
        self.answer(flow)
    }
}
