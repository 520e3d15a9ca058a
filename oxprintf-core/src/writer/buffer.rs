//! The sink for a buffer of fixed size.

use core::marker::PhantomData;

use super::sink::{Flow, Movable, Sink};
use crate::bytes::copy;

/// Stores what fits and drops the rest. It adds no terminator.
#[derive(Clone)]
pub struct Buffer<'a> {
    next: *mut u8,
    /// The least length that does not fit, or 0 once text has been dropped.
    too_long: usize,
    borrow: PhantomData<&'a mut [u8]>,
}

impl<'a> Buffer<'a> {
    /// Fills `bytes`.
    pub fn new(bytes: &'a mut [u8]) -> Self {
        // SAFETY: the slice is writable.
        unsafe { Self::from_raw(bytes.as_mut_ptr(), bytes.len()) }
    }

    /// Fills at most `room` bytes at `start`. C callers claim sizes up to `SIZE_MAX`, so this is
    /// no slice.
    ///
    /// # Safety
    /// `start` is writable for `room` bytes, or for as many as will be written.
    #[inline]
    pub unsafe fn from_raw(start: *mut u8, room: usize) -> Self {
        // SAFETY: promised by the caller.
        unsafe { Self::below(start, room.saturating_add(1)) }
    }

    /// The same for fewer bytes than `too_long`. If that is 0, the text counts as cut from the start.
    ///
    /// # Safety
    /// As for [`from_raw`](Self::from_raw).
    #[inline]
    pub unsafe fn below(start: *mut u8, too_long: usize) -> Self {
        Self { next: start, too_long, borrow: PhantomData }
    }

    /// The address just past the stored text.
    #[inline]
    pub fn end(&self) -> *mut u8 {
        self.next
    }

    /// Whether any text was dropped.
    #[inline]
    pub fn is_cut(&self) -> bool {
        self.too_long == 0
    }

    /// How many more bytes fit.
    #[inline]
    pub fn room(&self) -> usize {
        self.too_long.saturating_sub(1)
    }

    /// Counts `length` bytes that were written in place, or as many of them as fit.
    #[inline]
    pub fn advance(&mut self, length: usize) {
        self.advance_to(self.next.wrapping_add(length.min(self.room())), length);
    }

    /// The same, if what was stored is known to reach up to `end`.
    #[inline]
    pub(super) fn advance_to(&mut self, end: *mut u8, length: usize) {
        (self.next, self.too_long) = (end, self.too_long.saturating_sub(length));
    }
}

impl Sink for Buffer<'_> {
    #[inline]
    fn write(&mut self, mut bytes: &[u8]) -> Flow {
        let mut flow = Flow::Open;
        if bytes.len() < self.too_long {
            self.too_long -= bytes.len();
        } else {
            core::hint::cold_path();
            (bytes, flow) = (bytes.get(..self.room()).unwrap_or_default(), Flow::Full);
            self.too_long = 0;
        }
        let to = self.next;
        self.next = to.wrapping_add(bytes.len());
        // SAFETY: the bytes fit the room that was left. They are in a stage, outside the buffer.
        unsafe { copy(bytes, to) };
        flow
    }

    fn write_movable(&mut self, text: Movable<'_>) -> Flow {
        let length = text.bytes().len();
        // SAFETY: so many fit.
        unsafe { text.move_to(self.next, length.min(self.room())) };
        self.advance(length);
        if self.is_cut() { Flow::Full } else { Flow::Open }
    }

    #[inline]
    fn finish(&mut self, bytes: &[u8]) -> Flow {
        self.write(bytes)
    }
}
