//! The sink for a `wchar_t` buffer of fixed size.

use oxprintf_core::internal::{Flow, Sink, Units, WideSink, WideUnit, copy, widen};

use crate::destination::bounded::Bounded;
use crate::platform::{Libc, Platform};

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
