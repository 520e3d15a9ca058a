//! A stage with a sink behind it, for text of any length.

use core::ffi::c_int;

use super::room::{Output, PIECE, Room};
use super::stage::checked;
use super::{ClosureSink, Flow, Outcome, Packed, Sink, Window};
use crate::config::FAST;
use crate::fault::Fault;

/// What converters write to. It never fails; a sink's failure is reported when the call ends.
pub struct Writer<'a> {
    /// The stage is filled from here to the window.
    start: *mut u8,
    window: Window,
    /// The bytes that have left the stage, stored or not.
    sent: usize,
    flow: Flow,
    sink: &'a mut dyn Sink,
}

impl<'a> Writer<'a> {
    #[inline(always)]
    pub(super) fn new(start: *mut u8, window: Window, sent: usize, sink: &'a mut dyn Sink) -> Self {
        Self { start, window, sent, flow: Flow::Open, sink }
    }

    /// Runs `write` with a writer that ends where `window` does. If the text does not fit, nothing
    /// is kept and the result is false.
    #[inline(always)]
    pub(crate) fn within(window: &mut Window, write: impl FnOnce(&mut Writer<'_>)) -> bool {
        let (start, mut nowhere) = (window.next, ClosureSink(|_: &[u8]| false));
        window.has_room() && {
            let mut writer = Writer::new(start, Window { ..*window }, 0, &mut nowhere);
            write(&mut writer);
            let fits = writer.sent == 0;
            if fits {
                window.next = writer.window.next;
            }
            fits
        }
    }

    /// The free part of the stage.
    #[inline(always)]
    pub(crate) fn window(&mut self) -> &mut Window {
        &mut self.window
    }

    /// The length of all text so far.
    #[inline(always)]
    pub fn written(&self) -> usize {
        self.sent.saturating_add(self.staged().len())
    }

    /// Whether the sink has failed.
    pub fn has_failed(&self) -> bool {
        self.flow == Flow::Failed
    }

    /// The bytes on the stage. They are valid until the next write.
    #[inline(always)]
    fn staged<'s>(&self) -> &'s [u8] {
        let length = self.window.next.addr() - self.start.addr();
        // SAFETY: the stage is filled up to the window.
        unsafe { core::slice::from_raw_parts(self.start, length) }
    }

    /// Sends the last chunk, and gives the result of the call.
    #[inline(always)]
    pub(super) fn conclude(&mut self, result: Result<(), Fault>) -> Outcome {
        let length = checked(self.finish().ok_or(Fault::Output)?)?;
        result.map(|()| length)
    }

    /// The length of the text, unless the sink has failed.
    #[cfg_attr(feature = "small", inline(always))]
    #[cfg_attr(not(feature = "small"), inline(never))]
    fn finish(&mut self) -> Option<usize> {
        let tail = if self.flow == Flow::Open { self.staged() } else { &[] };
        (self.sink.finish(tail) != Flow::Failed && !self.has_failed()).then(|| self.written())
    }

    #[cfg_attr(feature = "small", inline(always))]
    fn send(&mut self, bytes: &[u8]) {
        // The call has failed once it passes INT_MAX, so a stream need not get gigabytes more.
        if self.flow == Flow::Open && self.sent > c_int::MAX as usize {
            self.flow = Flow::Full;
        }
        if self.flow == Flow::Open && !bytes.is_empty() {
            self.flow = self.sink.write(bytes);
        }
        self.sent = self.sent.saturating_add(bytes.len());
    }

    #[cold]
    #[inline(never)]
    fn spill(&mut self) {
        self.send(self.staged());
        self.window.next = self.start;
    }

    /// Writes one short field.
    #[inline(always)]
    fn in_room(&mut self, write: impl FnOnce(&mut Room)) {
        while !self.window.has_room() {
            self.spill();
        }
        self.window.in_room(write);
    }

    /// Writes one byte.
    #[cfg_attr(not(feature = "small"), inline(always))]
    #[cfg_attr(feature = "small", inline(never))]
    pub fn put(&mut self, byte: u8) {
        self.in_room(|room| room.store([byte], 1));
    }

    /// Writes `bytes`.
    #[inline(never)]
    pub fn write(&mut self, bytes: &[u8]) {
        if !FAST {
            return bytes.iter().for_each(|&byte| self.put(byte));
        }
        while !self.window.write(bytes) {
            if self.staged().is_empty() {
                return self.send(bytes);
            }
            self.spill();
        }
    }

    /// Runs `step`, which writes `size` bytes, `count` times. Once the sink takes no more, the
    /// rest is only counted, so time follows the bytes that are stored.
    #[inline(always)]
    pub fn repeat(&mut self, mut count: usize, size: usize, step: impl Fn(&mut Self)) {
        while count != 0 && self.flow == Flow::Open {
            step(self);
            count -= 1;
        }
        self.sent = self.sent.saturating_add(count.saturating_mul(size));
    }
}

impl Output for Writer<'_> {
    #[cfg_attr(not(feature = "small"), inline(always))]
    fn write_packed(&mut self, mut packed: Packed) {
        if FAST {
            return self.in_room(|room| room.write_packed(packed));
        }
        while let Some(byte) = packed.pop() {
            self.put(byte);
        }
    }

    #[inline(never)]
    fn fill(&mut self, byte: u8, count: usize) {
        if !FAST {
            return self.repeat(count, 1, |writer| writer.put(byte));
        }
        self.repeat(count / PIECE, PIECE, |writer| writer.in_room(|room| room.fill(byte, PIECE)));
        self.in_room(|room| room.fill(byte, count % PIECE));
    }
}
