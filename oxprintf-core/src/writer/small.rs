//! The writer that stores a byte at a time. It never stores past the text, so a caller's buffer can
//! be its window. Text for any other sink gathers in a stage, a small window on the stack.

use core::mem::MaybeUninit;

use super::buffer::Buffer;
use super::channel::Channel;
use super::movable::Movable;
use super::packed::Packed;
use super::sink::{Flow, Outcome, Sink, Window};
use crate::fault::Fault;

/// Unless the caller asks for another size, the sink gets chunks of this length.
const STAGE: usize = 32;

/// For wide text.
pub const SHORT_STAGE: usize = STAGE;

/// What converters write to.
#[repr(C)]
pub struct Writer<'a> {
    /// The length of the text in the window. With no sink, it goes on counting past the end.
    used: usize,
    window: Window,
    /// Empties the window into the sink, if there is one. As a pointer, it is linked only into
    /// programs that print to more than buffers.
    send: Option<fn(&mut Writer<'_>)>,
    channel: Channel<'a>,
}

#[inline]
fn window_of<const SIZE: usize>(stage: &mut MaybeUninit<[u8; SIZE]>) -> Window {
    Window { start: stage.as_mut_ptr().cast(), size: SIZE }
}

impl Writer<'_> {
    #[inline]
    fn without_sink(window: Window) -> Self {
        Self { used: 0, window, send: None, channel: Channel::new(None) }
    }

    /// Runs `job`, gives its text to `sink`, and returns the length of the text. What was written
    /// before a failure goes to the sink too.
    #[inline]
    pub fn run(
        sink: &mut impl Sink,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        Self::run_staged::<STAGE>(sink, job)
    }

    /// As [`run`](Self::run), but a text of up to `SIZE` bytes reaches the sink as one chunk.
    #[inline]
    pub fn run_staged<const SIZE: usize>(
        sink: &mut impl Sink,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        Self::drive(window_of::<SIZE>(&mut MaybeUninit::uninit()), sink, job)
    }

    /// As [`run`](Self::run). This writer leaves lent memory unused.
    #[inline]
    pub fn run_in(
        _lent: Option<Window>,
        sink: &mut impl Sink,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        Self::run(sink, job)
    }

    /// As [`run`](Self::run), for a buffer, which it fills in place.
    #[inline]
    pub fn run_into(
        buffer: &mut Buffer<'_>,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        let out = &mut Writer::without_sink(Window { start: buffer.end(), size: buffer.room() });
        let result = job(out);
        buffer.advance(out.used);
        out.check().and(result).map(|()| out.written())
    }

    #[inline]
    fn drive(
        window: Window,
        sink: &mut impl Sink,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        let send: fn(&mut Writer<'_>) = |out| {
            // SAFETY: the window stays as it is until the sink has had the text.
            if let text @ [_, ..] = unsafe { &*out.take_text() } {
                out.channel.send(text);
            }
        };
        let channel = Channel::new(Some(sink));
        let out = &mut Writer { used: 0, window, send: Some(send), channel };
        let result = job(out);
        send(out);
        let result = out.check().and(result);
        out.channel.finish(&[]).and(result).map(|()| out.written())
    }

    /// Runs `job`, and gives its result and its text to `reader`. If the text has more than `SIZE`
    /// bytes, `reader` gets only a part of it.
    #[inline]
    pub fn capture<const SIZE: usize, T, R>(
        job: impl FnOnce(&mut Writer<'_>) -> T,
        reader: impl FnOnce(T, &[u8]) -> R,
    ) -> R {
        let stage = &mut MaybeUninit::uninit();
        let out =
            &mut Writer { send: Some(|_| {}), ..Writer::without_sink(window_of::<SIZE>(stage)) };
        let result = job(out);
        // SAFETY: the stage outlives the reader.
        reader(result, unsafe { &*out.take_text() })
    }

    /// Gives the filled part of the window, which then counts as empty.
    #[inline]
    fn take_text(&mut self) -> *const [u8] {
        let length = core::mem::take(&mut self.used).min(self.window.size);
        core::ptr::slice_from_raw_parts(self.window.start, length)
    }

    /// Runs `job`, and leaves it to the compiler whether that gets a function of its own.
    #[inline]
    pub(crate) fn outlined<E, R>(
        &mut self,
        extra: E,
        job: impl FnOnce(&mut Writer<'_>, E) -> R,
    ) -> R {
        job(self, extra)
    }

    /// Runs `job`. This writer is always in memory, so a copy would gain nothing.
    #[inline]
    pub(crate) fn with_copy<R>(&mut self, job: impl FnOnce(&mut Writer<'_>) -> R) -> R {
        job(self)
    }

    /// The length of all text so far.
    #[inline]
    pub fn written(&self) -> usize {
        self.channel.sent.saturating_add(self.used)
    }

    /// Whether the call has failed already, in its sink or by its length.
    #[inline]
    pub fn check(&self) -> Result<(), Fault> {
        self.channel.check(self.written())
    }

    /// Whether [`capture`](Self::capture) made it, so that the text may be thrown away.
    #[inline]
    pub(crate) fn is_trial(&self) -> bool {
        self.send.is_some() && !self.channel.has_sink()
    }

    /// Gives the sink the text so far.
    #[inline]
    pub fn flush(&mut self) {
        if let Some(send) = self.send {
            send(self);
        }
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
        let Window { start, size } = self.window;
        if self.used < size {
            // SAFETY: the place is within the window.
            unsafe { start.add(self.used).write(byte) };
        }
        self.used = self.used.saturating_add(1);
        if self.used == size {
            self.flush();
        }
    }

    /// Writes the first `length` bytes of `block`.
    #[allow(dead_code, reason = "some features leave it unused")]
    pub(crate) fn store<const N: usize>(&mut self, block: [u8; N], length: usize) {
        self.write(block.get(..length).unwrap_or_default());
    }

    /// Writes the bytes of `packed`.
    pub(crate) fn packed(&mut self, packed: Packed) {
        packed.for_each(|byte| self.put(byte));
    }

    /// Writes `bytes`, of any length.
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        self.write_movable(bytes.into());
    }

    /// Writes a part of the format or of a string.
    #[inline(never)]
    pub(crate) fn write_movable(&mut self, text: Movable<'_>) {
        (0..text.bytes().len()).for_each(|index| self.put(text.bytes()[index]));
    }

    /// Writes `byte`, any number of times.
    #[inline(never)]
    pub(crate) fn fill(&mut self, byte: u8, count: usize) {
        self.repeat(count, 1, |out| out.put(byte));
    }

    /// Runs `step`, which writes `size` bytes, `count` times. Once nothing more can be stored, the
    /// rest is only counted, so that a huge width takes no time.
    #[inline]
    pub(crate) fn repeat(&mut self, mut count: usize, size: usize, step: impl Fn(&mut Self)) {
        while count != 0 && self.channel.flow == Flow::Open && self.used <= self.window.size {
            step(self);
            count -= 1;
        }
        self.channel.skip(count.saturating_mul(size));
    }
}
