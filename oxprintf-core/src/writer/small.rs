//! The writer that stores a byte at a time. It never stores past the text, so a caller's buffer can
//! be its window. Text for any other sink gathers in a stage, a small window on the stack.

use core::mem::MaybeUninit;

use super::buffer::Buffer;
use super::channel::Channel;
use super::packed::{Lead, Packed};
use super::sink::{Flow, LONGEST_TEXT, Movable, Outcome, Sink, Veto, Window};
use crate::fault::Fault;

/// Unless the caller asks for another size, the sink gets chunks of this length.
const STAGE: usize = 32;

/// For wide text.
pub const SHORT_STAGE: usize = STAGE;

/// What converters write to.
#[repr(C)]
pub struct Writer<'a> {
    /// The end of the text in the window.
    next: *mut u8,
    /// The end of the window. It wraps round if a caller claims a huge buffer.
    end: *mut u8,
    start: *mut u8,
    overflow: Overflow,
    channel: Channel<'a>,
}

/// Takes a byte that does not fit the window, and how often it is repeated. As a pointer, the code
/// for a sink is linked only into programs that print to more than buffers.
type Overflow = fn(&mut Writer<'_>, u8, usize);

fn only_count(out: &mut Writer<'_>, _: u8, count: usize) {
    out.channel.skip(count);
}

fn send(out: &mut Writer<'_>, byte: u8, mut count: usize) {
    loop {
        // SAFETY: the window stays as it is until the sink has had the text.
        if let text @ [_, ..] = unsafe { &*out.take_text() } {
            out.channel.send(text);
        }
        if out.channel.flow != Flow::Open {
            out.end = out.start;
            return out.channel.skip(count);
        }
        count = out.fill_window(byte, count);
        if count == 0 {
            return;
        }
    }
}

#[inline]
fn heed(veto: Veto<'_>) -> Result<(), Fault> {
    if veto.is_some_and(|call| call.is_foreign()) { Err(Fault::Foreign) } else { Ok(()) }
}

#[inline]
fn window_of<const SIZE: usize>(stage: &mut MaybeUninit<[u8; SIZE]>) -> Window {
    Window { start: stage.as_mut_ptr().cast(), size: SIZE }
}

impl Writer<'_> {
    #[inline]
    fn without_sink(Window { start, size }: Window) -> Self {
        let end = start.wrapping_add(size);
        Self { next: start, end, start, overflow: only_count, channel: Channel::new(None) }
    }

    /// Runs `job`, gives its text to `sink`, and returns the length of the text. What was written
    /// before a failure goes to the sink too.
    #[inline]
    pub fn run(
        sink: &mut impl Sink,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        Self::run_staged::<STAGE>(sink, None, job)
    }

    /// As [`run`](Self::run), but a text of up to `SIZE` bytes reaches the sink as one chunk.
    /// This writer asks `veto` first.
    #[inline]
    pub fn run_staged<const SIZE: usize>(
        sink: &mut impl Sink,
        veto: Veto<'_>,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        heed(veto)?;
        let stage = &mut MaybeUninit::uninit();
        let channel = Channel::new(Some(sink));
        let out = &mut Writer {
            overflow: send,
            channel,
            ..Writer::without_sink(window_of::<SIZE>(stage))
        };
        let result = job(out);
        out.flush();
        let result = out.check().and(result);
        out.channel.finish(&[]).and(result).map(|()| out.written())
    }

    /// As [`run_staged`](Self::run_staged), for a buffer, which it fills in place.
    #[inline(always)]
    pub fn run_into(
        buffer: &mut Buffer<'_>,
        veto: Veto<'_>,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        heed(veto)?;
        let out = &mut Writer::without_sink(Window { start: buffer.end(), size: buffer.room() });
        let result = job(out);
        let length = out.written();
        buffer.advance_to(out.next, length);
        if length > LONGEST_TEXT { Err(Fault::Overflow) } else { result.map(|()| length) }
    }

    /// Runs `job`, and gives its result and its text to `reader`. If the text has more than `SIZE`
    /// bytes, `reader` gets only a part of it.
    #[inline]
    pub fn capture<const SIZE: usize, T, R>(
        job: impl FnOnce(&mut Writer<'_>) -> T,
        reader: impl FnOnce(T, &[u8]) -> R,
    ) -> R {
        let stage = &mut MaybeUninit::uninit();
        let out = &mut Writer::without_sink(window_of::<SIZE>(stage));
        // This tells it from a writer for a buffer, which has no sink either.
        out.channel.flow = Flow::Full;
        let result = job(out);
        // SAFETY: the stage outlives the reader.
        reader(result, unsafe { &*out.take_text() })
    }

    /// Gives the filled part of the window, which then counts as empty.
    #[inline]
    fn take_text(&mut self) -> *const [u8] {
        let text = core::ptr::slice_from_raw_parts(self.start, self.used());
        self.next = self.start;
        text
    }

    #[inline]
    fn used(&self) -> usize {
        self.next.addr().wrapping_sub(self.start.addr())
    }

    /// Runs `job` in place. A function of its own would take stack.
    #[inline(always)]
    pub(crate) fn outlined<E, R>(
        &mut self,
        extra: E,
        job: impl FnOnce(&mut Writer<'_>, E) -> R,
    ) -> R {
        job(self, extra)
    }

    /// Runs `job`. This writer is always in memory, so a copy would gain nothing.
    #[inline(always)]
    pub(crate) fn with_copy<R>(&mut self, job: impl FnOnce(&mut Writer<'_>) -> R) -> R {
        job(self)
    }

    /// The length of all text so far.
    #[inline]
    pub fn written(&self) -> usize {
        self.channel.sent.saturating_add(self.used())
    }

    /// Whether the call has failed already, in its sink or by its length.
    #[inline]
    pub fn check(&self) -> Result<(), Fault> {
        self.channel.check(self.written())
    }

    /// Whether [`capture`](Self::capture) made it, so that the text may be thrown away.
    #[inline]
    pub(crate) fn is_trial(&self) -> bool {
        self.channel.flow == Flow::Full && !self.channel.has_sink()
    }

    /// Gives the sink the text so far.
    #[inline]
    pub fn flush(&mut self) {
        (self.overflow)(self, 0, 0);
    }

    /// Flushes, and then lets `write` give the sink `length` characters in a way of its own.
    pub fn bypass(&mut self, length: usize, write: impl FnOnce() -> Flow) -> Flow {
        self.flush();
        self.channel.send_by(length, |_| write());
        self.channel.flow
    }

    /// Does nothing, since each byte checks for room.
    #[inline]
    pub(crate) fn reserve(&mut self) {}

    /// Writes one byte.
    #[inline(never)]
    pub fn put(&mut self, byte: u8) {
        if self.next == self.end {
            (self.overflow)(self, byte, 1);
            // If that were a tail call, the other path would set up a frame too.
            return core::hint::black_box(());
        }
        // SAFETY: the window is not full.
        unsafe { self.store_byte(byte) };
    }

    /// # Safety
    /// The window is not full.
    #[inline]
    unsafe fn store_byte(&mut self, byte: u8) {
        let next = self.next;
        self.next = next.wrapping_add(1);
        // SAFETY: promised by the caller.
        unsafe { next.write_volatile(byte) };
    }

    /// Stores `byte` up to `count` times, and returns how many did not fit.
    #[inline(always)]
    fn fill_window(&mut self, byte: u8, mut count: usize) -> usize {
        while count != 0 && self.next != self.end {
            // SAFETY: the window is not full.
            unsafe { self.store_byte(byte) };
            count -= 1;
        }
        count
    }

    /// Writes the first `length` bytes of `block`.
    #[allow(dead_code, reason = "some features leave it unused")]
    pub(crate) fn store<const N: usize>(&mut self, block: [u8; N], length: usize) {
        self.write(block.get(..length).unwrap_or_default());
    }

    /// Writes the bytes of `packed`.
    #[inline(never)]
    pub(crate) fn packed(&mut self, packed: Packed) {
        packed.for_each(|byte| self.put(byte));
    }

    /// Writes the bytes of `lead`, which are mostly none.
    #[inline(always)]
    pub(crate) fn lead(&mut self, lead: Lead) {
        for byte in lead {
            self.put(byte);
        }
    }

    /// Writes `bytes`, of any length.
    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) {
        // A float gives one digit at a time, and the compiler knows that.
        if let &[byte] = bytes { self.put(byte) } else { self.write_movable(bytes.into()) }
    }

    /// Writes a part of the format or of a string.
    #[inline]
    pub(crate) fn write_movable(&mut self, text: Movable<'_>) {
        let mut index = 0;
        while let Some(&byte) = text.bytes().get(index) {
            self.put(byte);
            index += 1;
        }
    }

    /// Writes `byte`, any number of times.
    #[inline(never)]
    pub(crate) fn fill(&mut self, byte: u8, count: usize) {
        if let left @ 1.. = self.fill_window(byte, count) {
            (self.overflow)(self, byte, left);
        }
    }

    /// Runs `step`, which writes `size` bytes, `count` times. Once nothing more can be stored, the
    /// rest is only counted, so that a huge width takes no time.
    #[inline]
    pub(crate) fn repeat(&mut self, mut count: usize, size: usize, step: impl Fn(&mut Self)) {
        let is_wanted = |out: &Self| out.channel.has_sink() && out.channel.flow == Flow::Open;
        while count != 0 && (self.next != self.end || is_wanted(self)) {
            step(self);
            count -= 1;
        }
        self.channel.skip(count.saturating_mul(size));
    }
}
