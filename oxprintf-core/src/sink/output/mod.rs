//! The one output type, and the stage on the stack where its text gathers.
//!
//! A stage has slack at its end, so that converters can store whole registers and keep a part. The
//! sink gets only exact copies, so nothing is ever written past the text there. A `small` build
//! stores a byte at a time, and so a caller's buffer can be the stage itself.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::destination::{Flow, Outcome, Sink};
use super::packed::Packed;
use crate::bytes::{BLOCK, copy};
use crate::config::FAST;
use crate::fault::Fault;

mod room;
pub use room::{Cursor, Room};

/// A message of this length reaches its sink as one chunk.
const STAGE: usize = if FAST { 512 } else { 32 };

/// The bytes after those: all that the pieces of one field store.
const SLACK: usize = if FAST { 5 * BLOCK } else { 0 };

/// What converters write to. It never fails; a sink's failure is reported when the call ends.
#[repr(C)]
pub struct Output<'a> {
    /// How much of the stage is filled.
    used: usize,
    /// The bytes that have left the stage, stored or not.
    sent: usize,
    flow: Flow,
    sink: Option<&'a mut dyn Sink>,
    stage: Stage,
}

#[cfg_attr(not(feature = "small"), repr(align(16)))]
struct Stage {
    own: MaybeUninit<[u8; if FAST { STAGE + SLACK } else { 0 }]>,
    lent: [Lent; if FAST { 0 } else { 1 }],
}

/// Memory that a `small` build writes to.
#[derive(Clone, Copy)]
struct Lent {
    start: *mut u8,
    size: usize,
    /// Empties it. Without this, the text that does not fit is only counted.
    spill: Option<fn(&mut Output<'_>)>,
}

impl Stage {
    /// # Safety
    /// The first `length` bytes are filled, as far as there are any.
    #[inline]
    unsafe fn start(&self, length: usize) -> &[u8] {
        let own = (self.own.as_ptr().cast(), length);
        let (start, length) = self.lent.first().map_or(own, |it| (it.start, length.min(it.size)));
        // SAFETY: promised by the caller.
        unsafe { core::slice::from_raw_parts(start, length) }
    }
}

impl<'a> Output<'a> {
    /// # Safety
    /// In a `small` build, `size` bytes at `start` are writable, or as many as will be written.
    #[inline]
    unsafe fn new(sink: Option<&'a mut dyn Sink>, (start, size): (*mut u8, usize)) -> Self {
        let spill = sink.is_some().then_some::<fn(&mut Output<'_>)>(|out| out.spill());
        let stage = Stage { own: MaybeUninit::uninit(), lent: [Lent { start, size, spill }; _] };
        Self { used: 0, sent: 0, sink, flow: Flow::Open, stage }
    }

    /// Runs `job`, sends its text to `sink`, and returns the length of the text. What was written
    /// before a failure is sent too.
    #[inline(always)]
    pub fn run<S: Sink>(
        sink: &mut S,
        job: impl FnOnce(&mut Output<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        if !FAST && let Some(buffer) = sink.as_buffer() {
            // SAFETY: that is the buffer's own promise.
            let mut out = unsafe { Output::new(None, buffer.free()) };
            let result = job(&mut out);
            buffer.keep(out.used);
            return out.check().and(result).map(|()| out.written());
        }
        let mut lent = MaybeUninit::<[u8; if FAST { 0 } else { STAGE }]>::uninit();
        // SAFETY: `lent` has that size, and outlives the output.
        let mut out = unsafe { Output::new(Some(sink), (lent.as_mut_ptr().cast(), STAGE)) };
        let result = job(&mut out);
        if !FAST || out.sent != 0 || result.is_err() {
            core::hint::cold_path();
            let outcome = out.end(result).map(|()| out.sent);
            return if sink.finish(&[]) == Flow::Failed { Err(Fault::Output) } else { outcome };
        }
        // SAFETY: the stage is filled that far.
        let text = unsafe { out.stage.start(out.used) };
        if sink.finish(text) == Flow::Failed { Err(Fault::Output) } else { Ok(text.len()) }
    }

    /// Sends the rest of a text that is long or has failed.
    #[cfg_attr(feature = "small", inline(always))]
    #[cfg_attr(not(feature = "small"), inline(never))]
    fn end(&mut self, result: Result<(), Fault>) -> Result<(), Fault> {
        self.spill();
        self.check().and(result)
    }

    /// Runs `job`, and hands its result and its text to `reader`. Of more than `SURE` bytes, only a
    /// part may be left.
    #[inline(always)]
    pub(crate) fn read<const SURE: usize, T, R>(
        job: impl FnOnce(&mut Output<'_>) -> T,
        reader: impl FnOnce(T, &[u8]) -> R,
    ) -> R {
        const { assert!(SURE <= STAGE || !FAST) };
        let mut lent = MaybeUninit::<[u8; SURE]>::uninit();
        // SAFETY: `lent` has that size, and outlives the output.
        let mut out = unsafe { Output::new(None, (lent.as_mut_ptr().cast(), SURE)) };
        let result = job(&mut out);
        // SAFETY: the stage is filled that far.
        reader(result, unsafe { out.stage.start(out.used) })
    }

    /// The length of all text so far.
    #[inline]
    pub fn written(&self) -> usize {
        self.sent.saturating_add(self.used)
    }

    /// Whether the call has failed already, in its sink or by its length.
    #[inline]
    pub fn check(&self) -> Result<(), Fault> {
        if FAST && self.sent == 0 {
            return Ok(());
        }
        core::hint::cold_path();
        match self.flow {
            Flow::Failed => Err(Fault::Output),
            _ if self.written() > c_int::MAX as usize => Err(Fault::Overflow),
            _ => Ok(()),
        }
    }

    /// As [`check`](Self::check), once the sink has had all the text so far.
    pub fn settle(&mut self) -> Result<(), Fault> {
        if self.sink.is_some() {
            self.spill();
        }
        self.check()
    }

    /// Gives `write` room for the pieces of one field.
    #[inline(always)]
    pub fn with_room<R>(&mut self, write: impl FnOnce(&mut Room<'_, 'a>) -> R) -> R {
        let cursor = &mut Cursor::new(self);
        let result = cursor.with_room(write);
        cursor.leave();
        result
    }

    /// Writes the bytes of `packed`.
    #[inline]
    pub fn packed(&mut self, packed: Packed) {
        self.with_room(|room| room.packed(packed));
    }

    #[cold]
    #[inline(never)]
    fn spill(&mut self) {
        // SAFETY: the stage is filled that far.
        let text = unsafe { self.stage.start(core::mem::take(&mut self.used)) };
        Self::send(&mut self.sink, &mut self.flow, &mut self.sent, text, <dyn Sink>::write);
    }

    #[cfg_attr(feature = "small", inline(always))]
    fn send<T>(
        sink: &mut Option<&'a mut dyn Sink>,
        flow: &mut Flow,
        sent: &mut usize,
        text: &[T],
        write: impl FnOnce(&mut (dyn Sink + 'a), &[T]) -> Flow,
    ) {
        // The call has failed once it passes INT_MAX, so a stream need not get gigabytes more.
        if *flow == Flow::Open && *sent > c_int::MAX as usize {
            *flow = Flow::Full;
        }
        if *flow == Flow::Open
            && !text.is_empty()
            && let Some(sink) = sink
        {
            *flow = write(*sink, text);
        }
        *sent = sent.saturating_add(text.len());
    }

    /// Has `write` fill `length` bytes at the end of the text.
    ///
    /// # Safety
    /// All that it stores fits the stage.
    #[inline(always)]
    unsafe fn append(&mut self, length: usize, write: impl FnOnce(*mut u8)) {
        let used = self.used;
        // SAFETY: promised by the caller.
        write(unsafe { self.stage.own.as_mut_ptr().cast::<u8>().add(used) });
        self.used = used + length;
    }

    /// Writes one byte.
    #[inline(never)]
    pub fn put(&mut self, byte: u8) {
        let Some(&Lent { start, size, spill }) = self.stage.lent.first() else {
            return self.with_room(|room| room.store([byte], 1));
        };
        if self.used < size {
            // SAFETY: the place is within what was lent.
            unsafe { start.add(self.used).write(byte) };
        }
        self.used = self.used.saturating_add(1);
        if let Some(spill) = spill.filter(|_| self.used == size) {
            spill(self);
        }
    }

    /// Writes `bytes`, of any length.
    #[inline(never)]
    pub fn write(&mut self, bytes: &[u8]) {
        if !FAST {
            return bytes.iter().for_each(|&byte| self.put(byte));
        }
        if bytes.len() > STAGE + SLACK - self.used {
            self.spill();
            if bytes.len() > STAGE {
                let Self { sink, flow, sent, .. } = self;
                return Self::send(sink, flow, sent, bytes, <dyn Sink>::write);
            }
        }
        // SAFETY: the bytes fit the stage.
        unsafe { self.append(bytes.len(), |to| copy(bytes, to)) };
    }

    /// Writes wide text. A short run of ASCII joins the stage, a byte for each unit.
    #[cfg(not(feature = "no-wide"))]
    #[inline(never)]
    pub fn write_wide(&mut self, units: &crate::unit::Units) {
        if FAST && units.len() <= SLACK {
            self.with_room(|_| ());
            let (used, mut all_bits) = (self.used, 0);
            // SAFETY: there is room for the slack.
            unsafe {
                self.append(units.len(), |to| {
                    for (index, &unit) in units.iter().enumerate() {
                        let unit = crate::unit::WideUnit::from_ne_bytes(unit);
                        to.add(index).write(unit as u8);
                        all_bits |= unit;
                    }
                });
            }
            if all_bits < 0x80 {
                return;
            }
            self.used = used;
        }
        self.spill();
        Self::send(&mut self.sink, &mut self.flow, &mut self.sent, units, <dyn Sink>::write_wide);
    }

    /// Writes the character `WEOF`, which fails unless the sink drops it.
    #[cfg(not(feature = "no-wide"))]
    pub fn write_weof(&mut self) -> Result<(), Fault> {
        self.spill();
        let Self { sink, flow, sent, .. } = self;
        Self::send(sink, flow, sent, &[()], |sink, _| sink.write_weof());
        if *flow == Flow::Open { Ok(()) } else { Err(Fault::Output) }
    }

    /// Writes `byte`, any number of times.
    #[inline(never)]
    pub fn fill(&mut self, byte: u8, count: usize) {
        if !FAST {
            return self.repeat(count, 1, |out| out.put(byte));
        }
        const STEP: usize = 2 * BLOCK;
        let step =
            |out: &mut Self, count: usize| out.with_room(|room| room.store([byte; STEP], count));
        if count > STEP {
            self.repeat(count / STEP, STEP, |out| step(out, STEP));
            return step(self, count % STEP);
        }
        step(self, count);
    }

    /// Runs `step`, which writes `size` bytes, `count` times. Once the sink takes no more, the
    /// rest is only counted, so time follows the bytes that are stored.
    #[inline(always)]
    pub fn repeat(&mut self, mut count: usize, size: usize, step: impl Fn(&mut Self)) {
        while count != 0
            && self.flow == Flow::Open
            && self.stage.lent.first().is_none_or(|lent| self.used <= lent.size)
        {
            step(self);
            count -= 1;
        }
        self.sent = self.sent.saturating_add(count.saturating_mul(size));
    }
}
