//! The one output type, and the stage on the stack where its text gathers.
//!
//! A stage has slack at its end, so that converters can store whole registers and keep a part. The
//! sink gets only exact copies, so nothing is ever written past the text there.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::destination::{ClosureSink, Flow, Outcome, Sink};
use super::packed::Packed;
use crate::bytes::{BLOCK, copy, copy_short};
use crate::config::FAST;
use crate::fault::Fault;

/// A stage that holds most messages whole.
pub const SHORT_STAGE: usize = if FAST { 512 } else { 32 };

/// The bytes past a stage's limit: all that the pieces of one field store.
const SLACK: usize = if FAST { 5 * BLOCK } else { 1 };

/// Room for a message of `N` bytes to reach its sink as one chunk.
#[repr(C)]
pub struct Stage<const N: usize> {
    text: [u8; N],
    slack: [u8; SLACK],
}

impl<const N: usize> Stage<N> {
    /// Runs `job`, sends its text to `sink`, and returns the length of the text. What was written
    /// before a failure is sent too.
    #[inline(always)]
    pub fn run(
        sink: &mut impl Sink,
        job: impl FnOnce(&mut Output<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        let mut stage = MaybeUninit::uninit();
        let mut out = Self::open(&mut stage, sink);
        let result = job(&mut out);

        let Output { next, sent, flow, .. } = out;
        let start = stage.as_ptr().cast::<u8>();
        let staged = next.addr() - start.addr();
        let kept = if flow == Flow::Open { staged } else { 0 };
        // SAFETY: the stage is filled up to `next`.
        let last = sink.finish(unsafe { core::slice::from_raw_parts(start, kept) });
        if flow == Flow::Failed || last == Flow::Failed {
            core::hint::cold_path();
            return Err(Fault::Output);
        }
        if sent > c_int::MAX as usize - staged {
            core::hint::cold_path();
            return Err(Fault::Overflow);
        }
        result.map(|()| sent + staged)
    }

    /// Runs `job`, and hands its result and its text to `reader`. Of more than `N` bytes, only the
    /// last may be left.
    #[inline(always)]
    pub fn read<T, R>(
        job: impl FnOnce(&mut Output<'_>) -> T,
        reader: impl FnOnce(T, &[u8]) -> R,
    ) -> R {
        let (mut stage, mut nowhere) = (MaybeUninit::uninit(), ClosureSink(|_: &[u8]| true));
        let mut out = Self::open(&mut stage, &mut nowhere);
        let result = job(&mut out);
        reader(result, out.staged())
    }

    #[inline(always)]
    fn open<'a>(stage: &'a mut MaybeUninit<Self>, sink: &'a mut dyn Sink) -> Output<'a> {
        let start = stage.as_mut_ptr().cast::<u8>();
        Output { next: start, limit: start.wrapping_add(N), start, sent: 0, flow: Flow::Open, sink }
    }
}

/// What converters write to. It never fails; a sink's failure is reported when the call ends.
/// It borrows its stage and its sink for `'a`.
pub struct Output<'a> {
    /// The stage is filled from `start` to here, which is at most `SLACK` past `limit`.
    next: *mut u8,
    limit: *mut u8,
    start: *mut u8,
    /// The bytes that have left the stage, stored or not.
    sent: usize,
    flow: Flow,
    sink: &'a mut dyn Sink,
}

impl<'a> Output<'a> {
    /// The length of all text so far.
    #[inline]
    pub fn written(&self) -> usize {
        self.sent.saturating_add(self.staged().len())
    }

    #[inline]
    fn staged(&self) -> &[u8] {
        // SAFETY: the stage is filled up to `next`.
        unsafe { core::slice::from_raw_parts(self.start, self.next.addr() - self.start.addr()) }
    }

    /// Whether the call has failed already, in its sink or by its length.
    #[inline]
    pub fn check(&self) -> Result<(), Fault> {
        if self.sent == 0 {
            return Ok(());
        }
        core::hint::cold_path();
        match self.flow {
            Flow::Failed => Err(Fault::Output),
            _ if self.written() > c_int::MAX as usize => Err(Fault::Overflow),
            _ => Ok(()),
        }
    }

    /// Room for the pieces of one field.
    #[inline(always)]
    pub fn room(&mut self) -> Room<'_, 'a> {
        if FAST {
            self.make_room();
        }
        Room { out: self, left: if FAST { SLACK } else { 0 } }
    }

    #[inline(always)]
    fn make_room(&mut self) {
        if self.next > self.limit {
            self.spill();
        }
    }

    #[cold]
    #[inline(never)]
    fn spill(&mut self) {
        let length = self.next.addr() - self.start.addr();
        self.next = self.start;
        // SAFETY: the stage was filled that far, and `send` does not write to it.
        self.send(unsafe { core::slice::from_raw_parts(self.start, length) });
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

    /// Writes one byte.
    #[cfg_attr(not(feature = "small"), inline)]
    #[cfg_attr(feature = "small", inline(never))]
    pub fn put(&mut self, byte: u8) {
        self.make_room();
        Room { out: self, left: SLACK }.store([byte], 1);
    }

    /// Writes `bytes`, of any length.
    #[inline(never)]
    pub fn write(&mut self, bytes: &[u8]) {
        if !FAST {
            return bytes.iter().for_each(|&byte| self.put(byte));
        }
        let fits = |out: &Self| bytes.len() <= out.limit.addr() + SLACK - out.next.addr();
        if !fits(self) {
            self.spill();
            if !fits(self) {
                return self.send(bytes);
            }
        }
        let to = self.next;
        self.next = to.wrapping_add(bytes.len());
        // SAFETY: the bytes fit between `next` and the end of the slack.
        unsafe { copy(bytes, to) };
    }

    /// Writes `byte`, any number of times.
    #[inline(never)]
    pub fn fill(&mut self, byte: u8, count: usize) {
        if !FAST {
            return self.repeat(count, 1, |out| out.put(byte));
        }
        self.repeat(count / BLOCK, BLOCK, |out| out.room().store([byte; BLOCK], BLOCK));
        self.room().store([byte; BLOCK], count % BLOCK);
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

/// An [`Output`] that has been checked for room. Each short piece is a store of fixed size, whose
/// excess the next piece overwrites. A long piece goes in chunks.
pub struct Room<'o, 'a> {
    out: &'o mut Output<'a>,
    /// How many bytes are known to be writable. It falls by the size of each store, not by its
    /// length, so the compiler works it out and leaves no check for run time.
    left: usize,
}

impl<'a> Room<'_, 'a> {
    /// Has `write` fill the start of `N` writable bytes, and keeps `length` of them.
    #[inline(always)]
    fn claim<const N: usize>(&mut self, length: usize, write: impl FnOnce(*mut u8)) {
        const { assert!(N <= SLACK || !FAST) };
        if self.left < N {
            self.apart(|_| ());
        }
        let to = self.out.next;
        write(to);
        (self.out.next, self.left) = (to.wrapping_add(length.min(N)), self.left - N);
    }

    /// Lends the output to a writer of any length.
    #[inline(always)]
    pub fn apart(&mut self, write: impl FnOnce(&mut Output<'a>)) {
        write(self.out);
        self.left = self.out.room().left;
    }

    /// Writes the first `length` bytes of `block`.
    #[inline(always)]
    pub fn store<const N: usize>(&mut self, block: [u8; N], length: usize) {
        if !FAST && self.left < N {
            return self.out.write(block.get(..length).unwrap_or_default());
        }
        // SAFETY: `claim` gives `N` writable bytes.
        self.claim::<N>(length, |to| unsafe { to.cast::<[u8; N]>().write(block) });
    }

    /// Writes one byte.
    #[inline(always)]
    pub fn put(&mut self, byte: u8) {
        if FAST { self.store([byte], 1) } else { self.out.put(byte) }
    }

    /// Writes the bytes of `packed`.
    #[cfg_attr(not(feature = "small"), inline(always))]
    pub fn packed(&mut self, mut packed: Packed) {
        if FAST {
            return self.store(packed.bytes(), packed.length());
        }
        while let Some(byte) = packed.pop() {
            self.out.put(byte);
        }
    }

    /// Writes `bytes`, reading none beyond them.
    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) {
        if !FAST || bytes.len() > BLOCK {
            return self.apart(|out| out.write(bytes));
        }
        // SAFETY: `claim` gives a block of writable bytes, which no slice can overlap.
        self.claim::<BLOCK>(bytes.len(), |to| unsafe { copy_short(bytes, to) });
    }

    /// Writes `byte`, `count` times.
    #[inline(always)]
    pub fn fill(&mut self, byte: u8, count: usize) {
        if !FAST || count > BLOCK {
            core::hint::cold_path();
            return self.apart(|out| out.fill(byte, count));
        }
        self.store([byte; BLOCK], count);
    }
}
