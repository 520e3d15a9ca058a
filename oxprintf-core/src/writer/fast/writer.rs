//! The writer that stores whole registers.
//!
//! A short piece of text is one store of a fixed size, whose excess the next piece overwrites. So
//! the end of a window is kept as slack, and a caller's buffer cannot be a window: the bytes after
//! its terminator must not change. Where a sink lends no window, text gathers in a stage, which is
//! a window on the stack.

use core::mem::MaybeUninit;

use super::window::{LEAST_STAGE, SLACK, Stage, WindowState, text_between};

use crate::bytes::{BLOCK, copy, copy_ends, copy_short};
use crate::fault::Fault;
use crate::writer::buffer::Buffer;
use crate::writer::channel::Channel;
use crate::writer::packed::{Lead, Packed};
use crate::writer::sink::{Flow, Movable, Outcome, Sink, Veto};

/// Unless the caller asks for another size, a text of this length reaches its sink as one chunk.
pub const STAGE: usize = 512;

/// For wide text, whose converters need much stack of their own.
pub const SHORT_STAGE: usize = 256;

/// What converters write to.
///
/// The two pointers are kept apart. Side by side, they would be copied by one wide load, which has
/// to wait for the two narrow stores before it.
#[repr(C)]
pub struct Writer<'a> {
    /// The end of the text, which is within the window.
    pub(super) next: *mut u8,
    /// How many bytes at `next` are known to be writable. Each store subtracts its fixed size, and
    /// not the length of its text. So the compiler can work this number out, and removes the checks
    /// of it.
    pub(super) reserved: usize,
    pub(super) state: &'a mut WindowState<'a>,
}

impl Writer<'_> {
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
    /// Before any chunk of a longer one does, `veto` is asked.
    #[inline(always)]
    pub fn run_staged<const SIZE: usize>(
        sink: &mut impl Sink,
        veto: Veto<'_>,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        const { assert!(SIZE >= LEAST_STAGE) };
        let stage = &mut MaybeUninit::uninit();
        let stage = Stage::<SIZE>::window(stage);
        let state = &mut WindowState::new(stage, Channel::new(Some(sink)), veto);
        let out = &mut Writer { next: stage.start, reserved: 0, state };
        let result = job(out);
        if out.state.channel.sent != 0 || result.is_err() {
            let (length, result) = out.with_copy(|out| out.end(result));
            return result.map(|()| length);
        }
        // SAFETY: the window is filled up to `next`.
        let text = unsafe { text_between(out.state.start, out.next) };
        sink.finish(text).outcome(text.len())
    }

    /// As [`run_staged`](Self::run_staged), for a buffer.
    #[inline(always)]
    pub fn run_into(
        buffer: &mut Buffer<'_>,
        veto: Veto<'_>,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        Self::run_staged::<STAGE>(buffer, veto, job)
    }

    /// Sends the rest of a text that is long or has failed. Unlike an [`Outcome`], the result is
    /// returned in registers.
    #[cold]
    #[inline(never)]
    pub(super) fn end(&mut self, result: Result<(), Fault>) -> (usize, Result<(), Fault>) {
        if result == Err(Fault::Foreign) {
            return (0, result);
        }
        self.flush();
        let result = self.check().and(result);
        (self.written(), self.state.channel.finish(&[]).and(result))
    }

    /// Runs `job`, and gives its result and its text to `reader`. If the text has more than `SIZE`
    /// bytes, `reader` may get only a part of it.
    #[inline]
    pub fn capture<const SIZE: usize, T, R>(
        job: impl FnOnce(&mut Writer<'_>) -> T,
        reader: impl FnOnce(T, &[u8]) -> R,
    ) -> R {
        let stage = &mut MaybeUninit::uninit();
        let window = Stage::<SIZE>::window(stage);
        let state = &mut WindowState::new(window, Channel::new(None), None);
        let out = &mut Writer { next: window.start, reserved: 0, state };
        let result = job(out);
        // SAFETY: with no sink, the window stays the same.
        reader(result, unsafe { text_between(window.start, out.next) })
    }

    /// Runs `job` in a function of its own, which all callers with the same `job` share. The writer
    /// goes there and back in registers. So do `extra`, and two words that `job` captures.
    #[inline]
    pub(crate) fn outlined<E, R>(
        &mut self,
        extra: E,
        job: impl FnOnce(&mut Writer<'_>, E) -> R,
    ) -> R {
        // In this order, `job` and `extra` stay in the registers that they came in.
        #[inline(never)]
        fn apart<'a, E, R>(
            extra: E,
            job: impl FnOnce(&mut Writer<'_>, E) -> R,
            next: *mut u8,
            state: &'a mut WindowState<'a>,
        ) -> (*mut u8, R) {
            let out = &mut Writer { next, reserved: 0, state };
            let result = job(out, extra);
            (out.next, result)
        }
        // SAFETY: the original reference is not used while this one lives.
        let (next, result) = apart(extra, job, self.next, unsafe { core::ptr::read(&self.state) });
        (self.next, self.reserved) = (next, 0);
        result
    }

    /// Runs `job`, which calls a function that is not inlined, with a copy of the writer. If that
    /// function got the address of the original, the original could not stay in registers.
    #[inline(always)]
    pub(crate) fn with_copy<R>(&mut self, job: impl FnOnce(&mut Writer<'_>) -> R) -> R {
        // SAFETY: the original is not used while the copy lives, and neither has a destructor.
        let copy = &mut Writer { reserved: 0, ..unsafe { core::ptr::read(self) } };
        let result = job(copy);
        (self.next, self.reserved) = (copy.next, 0);
        result
    }

    /// The length of all text so far.
    #[inline]
    pub fn written(&self) -> usize {
        let in_window = self.next.addr() - self.state.start.addr();
        // This is the test that `check` makes, so a caller of both makes it once.
        if self.state.channel.sent == 0 {
            return in_window;
        }
        core::hint::cold_path();
        self.state.channel.sent.saturating_add(in_window)
    }

    /// Whether the call has failed already, in its sink or by its length.
    #[inline]
    pub fn check(&self) -> Result<(), Fault> {
        // No window is large enough to fail by itself.
        if self.state.channel.sent == 0 { Ok(()) } else { self.state.channel.check(self.written()) }
    }

    /// Whether [`capture`](Self::capture) made it, so that the text may be thrown away.
    #[inline]
    pub(crate) fn is_trial(&self) -> bool {
        !self.state.channel.has_sink()
    }

    /// Gives the sink the text so far.
    #[inline]
    pub fn flush(&mut self) {
        // SAFETY: the window is filled up to `next`.
        self.next = self.state.send(unsafe { text_between(self.state.start, self.next) });
        self.reserved = SLACK;
    }

    /// Flushes, and then lets `write` give the sink `length` characters in a way of its own.
    pub fn bypass(&mut self, length: usize, write: impl FnOnce() -> Flow) -> Flow {
        self.flush();
        self.state.outlet().send_by(length, |_| write());
        self.state.channel.flow
    }

    /// Makes room for the short pieces of one field, so that they need not check for it. Code
    /// that is inlined into the loop must call this first, or `reserved` takes up a register there.
    #[inline]
    pub(crate) fn reserve(&mut self) {
        if self.is_full() {
            self.flush();
        }
        self.reserved = SLACK;
    }

    /// How many bytes of the window are free, with its slack.
    #[inline]
    pub(super) fn room(&self) -> usize {
        self.state.limit.addr() + SLACK - self.next.addr()
    }

    /// Whether the next short piece needs a flush.
    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.next > self.state.limit
    }

    /// For a shortcut: drops the last `length` bytes, which are still in the window.
    #[inline]
    pub(crate) fn take_back(&mut self, length: usize) {
        self.next = self.next.wrapping_sub(length).max(self.state.start);
    }

    /// Has `store` fill the start of `N` writable bytes, and keeps `length` of them.
    #[inline(always)]
    fn claim<const N: usize>(&mut self, length: usize, store: impl FnOnce(*mut u8)) {
        const { assert!(N <= SLACK) };
        if self.reserved < N {
            self.reserve();
        }
        let Self { next, reserved, .. } = *self;
        store(next);
        (self.next, self.reserved) = (next.wrapping_add(length.min(N)), reserved - N);
    }

    /// Writes the first `length` bytes of `block`.
    #[inline]
    pub(crate) fn store<const N: usize>(&mut self, block: [u8; N], length: usize) {
        // SAFETY: `claim` gives `N` writable bytes.
        self.claim::<N>(length, |to| unsafe { to.cast::<[u8; N]>().write(block) });
    }

    /// The same, with `byte` at `index` in the block. The index wraps at `N`.
    #[inline]
    pub(crate) fn store_with<const N: usize>(
        &mut self,
        block: [u8; N],
        index: usize,
        byte: u8,
        length: usize,
    ) {
        // SAFETY: `claim` gives `N` writable bytes.
        self.claim::<N>(length, |to| unsafe {
            to.cast::<[u8; N]>().write(block);
            to.add(index % N).write(byte);
        });
    }

    /// Writes one byte.
    #[inline]
    pub fn put(&mut self, byte: u8) {
        self.store([byte], 1);
    }

    /// Writes the bytes of `packed`.
    #[inline]
    pub(crate) fn packed(&mut self, packed: Packed) {
        self.store(packed.bytes(), packed.length());
    }

    /// Writes the bytes of `lead`.
    #[inline]
    pub(crate) fn lead(&mut self, lead: Lead) {
        self.store(lead.bytes(), lead.length());
    }

    /// Writes `bytes`, of any length.
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) {
        self.write_movable(bytes.into());
    }

    /// Writes a part of the format or of a string.
    #[inline(never)]
    pub(crate) fn write_movable(&mut self, text: Movable<'_>) {
        let length = text.bytes().len();
        let fits = |out: &Self| length <= out.room();
        if !fits(self) {
            self.flush();
        }
        if fits(self) {
            // SAFETY: the bytes fit the window, which no slice can overlap.
            unsafe { copy(text.bytes(), self.next) };
            self.next = self.next.wrapping_add(length);
        } else {
            core::hint::cold_path();
            self.state.outlet().send_by(length, |sink| sink.write_movable(text));
            self.state.renew();
            self.next = self.state.start;
        }
        self.reserved = 0;
    }

    /// Writes `byte`, any number of times.
    #[inline(always)]
    pub(crate) fn fill(&mut self, byte: u8, count: usize) {
        if count > BLOCK {
            core::hint::cold_path();
            self.with_copy(|out| out.fill_blocks(byte, count));
            return self.reserve();
        }
        self.store([byte; BLOCK], count);
    }

    #[inline(never)]
    fn fill_blocks(&mut self, byte: u8, count: usize) {
        const STEP: usize = 2 * BLOCK;
        self.repeat(count / STEP, STEP, |out| out.store([byte; STEP], STEP));
        self.store([byte; STEP], count % STEP);
    }

    /// Runs `step`, which writes `size` bytes, `count` times. Once the sink takes no more, the rest
    /// is only counted, so that a huge width takes no time.
    #[inline]
    pub(crate) fn repeat(&mut self, mut count: usize, size: usize, step: impl Fn(&mut Self)) {
        while count != 0 && self.state.channel.flow == Flow::Open {
            step(self);
            count -= 1;
        }
        self.state.channel.skip(count.saturating_mul(size));
    }

    /// For a shortcut: writes at most a block of `bytes`, with no branch on their number.
    #[inline]
    pub(crate) fn write_short(&mut self, bytes: &[u8]) {
        let bytes = bytes.get(..BLOCK).unwrap_or(bytes);
        // SAFETY: `claim` gives a block of writable bytes, which no slice can overlap.
        self.claim::<BLOCK>(bytes.len(), |to| unsafe { copy_short(bytes, to) });
    }

    /// For a shortcut: writes the first `length` of `bytes`, which are fewer than a block. It
    /// branches on their number, so that should be predictable.
    #[inline]
    pub(crate) fn write_start(&mut self, bytes: &[u8], length: usize) {
        let bytes = bytes.get(..BLOCK).unwrap_or(bytes);
        // SAFETY: as in `write_short`.
        self.claim::<BLOCK>(length.min(bytes.len()), |to| unsafe { copy_ends(bytes, to) });
    }
}
