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

/// A message of this length reaches its sink as one chunk.
const STAGE: usize = if FAST { 512 } else { 32 };

/// The bytes after those: all that the pieces of one field store.
const SLACK: usize = if FAST { 5 * BLOCK } else { 1 };

/// What converters write to. It never fails; a sink's failure is reported when the call ends.
#[repr(C)]
pub struct Output<'a> {
    /// How much of the stage is filled.
    used: usize,
    /// The bytes that have left the stage, stored or not.
    sent: usize,
    sink: &'a mut dyn Sink,
    flow: Flow,
    stage: Stage,
}

#[cfg_attr(not(feature = "small"), repr(align(16)))]
struct Stage(MaybeUninit<[u8; STAGE + SLACK]>);

impl Stage {
    /// # Safety
    /// The first `length` bytes are filled.
    #[inline]
    unsafe fn start(&self, length: usize) -> &[u8] {
        // SAFETY: promised by the caller.
        unsafe { core::slice::from_raw_parts(self.0.as_ptr().cast(), length) }
    }
}

impl<'a> Output<'a> {
    #[inline]
    fn new(sink: &'a mut dyn Sink) -> Self {
        Self { used: 0, sent: 0, sink, flow: Flow::Open, stage: Stage(MaybeUninit::uninit()) }
    }

    /// Runs `job`, sends its text to `sink`, and returns the length of the text. What was written
    /// before a failure is sent too.
    #[inline(always)]
    pub fn run<S: Sink>(
        sink: &mut S,
        job: impl FnOnce(&mut Output<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        let mut out = Output::new(sink);
        let result = job(&mut out);
        if !FAST || out.sent != 0 || result.is_err() {
            core::hint::cold_path();
            out.spill();
            let outcome = out.check().and(result).map(|()| out.sent);
            return if sink.finish(&[]) == Flow::Failed { Err(Fault::Output) } else { outcome };
        }
        // SAFETY: the stage is filled that far.
        let text = unsafe { out.stage.start(out.used) };
        if sink.finish(text) == Flow::Failed { Err(Fault::Output) } else { Ok(text.len()) }
    }

    /// Runs `job`, and hands its result and its text to `reader`. Of more than a stage, only the
    /// end is left.
    #[inline(always)]
    pub(crate) fn read<T, R>(
        job: impl FnOnce(&mut Output<'_>) -> T,
        reader: impl FnOnce(T, &[u8]) -> R,
    ) -> R {
        let mut nowhere = ClosureSink(|_: &[u8]| true);
        let mut out = Output::new(&mut nowhere);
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
    #[inline(always)]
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

    /// As [`check`](Self::check), but text of more than `limit` bytes is a failure too.
    #[inline(always)]
    pub fn check_length(&self, limit: usize) -> Result<(), Fault> {
        if self.sent == 0 && self.used <= limit {
            return Ok(());
        }
        core::hint::cold_path();
        if self.written() > limit { Err(Fault::TooLong) } else { self.check() }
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
        if self.used > STAGE {
            self.spill();
        }
    }

    #[cold]
    #[inline(never)]
    fn spill(&mut self) {
        // SAFETY: the stage is filled that far.
        let text = unsafe { self.stage.start(core::mem::take(&mut self.used)) };
        Self::send(self.sink, &mut self.flow, &mut self.sent, text);
    }

    #[cfg_attr(feature = "small", inline(always))]
    fn send(sink: &mut dyn Sink, flow: &mut Flow, sent: &mut usize, bytes: &[u8]) {
        // The call has failed once it passes INT_MAX, so a stream need not get gigabytes more.
        if *flow == Flow::Open && *sent > c_int::MAX as usize {
            *flow = Flow::Full;
        }
        if *flow == Flow::Open && !bytes.is_empty() {
            *flow = sink.write(bytes);
        }
        *sent = sent.saturating_add(bytes.len());
    }

    /// Has `write` fill `length` bytes at the end of the text.
    ///
    /// # Safety
    /// All that it stores fits the stage.
    #[inline(always)]
    unsafe fn append(&mut self, length: usize, write: impl FnOnce(*mut u8)) {
        let used = self.used;
        // SAFETY: promised by the caller.
        write(unsafe { self.stage.0.as_mut_ptr().cast::<u8>().add(used) });
        self.used = used + length;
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
        if bytes.len() > STAGE + SLACK - self.used {
            self.spill();
            if bytes.len() > STAGE {
                return Self::send(self.sink, &mut self.flow, &mut self.sent, bytes);
            }
        }
        // SAFETY: the bytes fit the stage.
        unsafe { self.append(bytes.len(), |to| copy(bytes, to)) };
    }

    /// Writes `byte`, any number of times.
    #[inline(never)]
    pub fn fill(&mut self, byte: u8, count: usize) {
        if !FAST {
            return self.repeat(count, 1, |out| out.put(byte));
        }
        const STEP: usize = 2 * BLOCK;
        let step = |out: &mut Self, count: usize| out.room().store([byte; STEP], count);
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
        // SAFETY: `left` bytes are free, which are now at least `N`.
        unsafe { self.out.append(length.min(N), write) };
        self.left -= N;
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
