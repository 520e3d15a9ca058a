//! Gathers text on the stack before a sink sees it.
//!
//! The stage has slack at its end, so a short piece is one room check and one store of fixed
//! size, whatever its length; the next piece overwrites the excess. The destination itself gets
//! only exact copies, so nothing is ever written past the text there.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::{Flow, Packed, Sink};
use crate::bytes::{copy, percent_index};
use crate::config::FAST;
use crate::fault::Fault;

/// The most that one unchecked store may write.
const SLACK: usize = 32;

/// A stage that holds most messages whole.
pub const SHORT_STAGE: usize = if FAST { 512 } else { 32 };

/// Room for a message of `N` bytes to reach its sink as one chunk.
#[repr(C)]
pub struct Stage<const N: usize> {
    text: [MaybeUninit<u8>; N],
    slack: [MaybeUninit<u8>; SLACK],
}

impl<const N: usize> Stage<N> {
    /// Runs `job`, sends its text to `sink`, and returns the length of the text. What was written
    /// before a failure is sent too.
    #[inline(always)]
    pub fn run(
        sink: &mut impl Sink,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Result<usize, Fault> {
        let mut stage = MaybeUninit::<Self>::uninit();
        let start = stage.as_mut_ptr().cast::<u8>();
        let limit = start.wrapping_add(N);
        let mut writer = Writer { next: start, limit, start, sent: 0, flow: Flow::Open, sink };
        let result = job(&mut writer);
        let (total, flow) = (writer.written(), writer.flow);
        let length = if flow == Flow::Open { writer.staged() } else { 0 };
        // SAFETY: the writer has filled the stage up to its `next`.
        let last = sink.finish(unsafe { core::slice::from_raw_parts(start, length) });
        if flow == Flow::Failed || last == Flow::Failed {
            return Err(Fault::Output);
        }
        if total > c_int::MAX as usize {
            return Err(Fault::Overflow);
        }
        result.map(|()| total)
    }
}

/// What converters write to. It never fails; a sink's failure is reported when the call ends.
pub struct Writer<'a> {
    /// Bytes from `start` to here are filled. It is at most `SLACK` past `limit`.
    next: *mut u8,
    limit: *mut u8,
    start: *mut u8,
    /// The bytes that have left the stage, stored or not.
    sent: usize,
    flow: Flow,
    sink: &'a mut dyn Sink,
}

impl Writer<'_> {
    /// The length of all text so far.
    #[inline(always)]
    pub fn written(&self) -> usize {
        self.sent.saturating_add(self.staged())
    }

    /// Whether the sink has failed.
    pub fn has_failed(&self) -> bool {
        self.flow == Flow::Failed
    }

    #[inline(always)]
    fn staged(&self) -> usize {
        self.next.addr() - self.start.addr()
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
        // SAFETY: the stage is filled up to `next`.
        self.send(unsafe { core::slice::from_raw_parts(self.start, self.staged()) });
        self.next = self.start;
    }

    /// Makes `SLACK` bytes writable at the address that it returns, which is `next`.
    #[inline(always)]
    fn room(&mut self) -> *mut u8 {
        if self.next > self.limit {
            self.spill();
        }
        self.next
    }

    /// Writes the first `length` bytes of `block`; `length` is at most `N`.
    #[inline(always)]
    fn store<const N: usize>(&mut self, block: [u8; N], length: usize) {
        const { assert!(N <= SLACK) };
        let next = self.room();
        // SAFETY: `room` made the whole block writable.
        unsafe { next.cast::<[u8; N]>().write(block) };
        self.next = next.wrapping_add(length.min(N));
    }

    /// Writes one byte.
    #[cfg_attr(not(feature = "small"), inline(always))]
    #[cfg_attr(feature = "small", inline(never))]
    pub fn put(&mut self, byte: u8) {
        self.store([byte], 1);
    }

    /// Writes the bytes of `packed`.
    #[cfg_attr(not(feature = "small"), inline(always))]
    pub fn write_packed(&mut self, packed: Packed) {
        self.store(packed.bytes(), packed.length());
    }

    /// Writes the last `length` bytes of `words`, each of which has its first byte lowest.
    #[inline(always)]
    pub fn write_tail<const N: usize>(&mut self, words: [u64; N], length: usize) {
        const { assert!(8 * N <= SLACK) };
        let (next, length) = (self.room(), length.min(8 * N));
        let skipped = 8 * N - length;
        for (index, word) in words.into_iter().enumerate() {
            // A word that is skipped whole lands at the start, where a later one covers it.
            let word = word.wrapping_shr(8 * skipped.saturating_sub(8 * index) as u32);
            let offset = (8 * index).saturating_sub(skipped);
            // SAFETY: the offset is at most `8 * (N - 1)`, within the slack.
            unsafe { next.add(offset).cast::<[u8; 8]>().write(word.to_le_bytes()) };
        }
        self.next = next.wrapping_add(length);
    }

    /// Writes the first `length` bytes of `source`. It is quickest when `source` goes on.
    #[inline(always)]
    pub fn write_start(&mut self, source: &[u8], length: usize) {
        match source.first_chunk::<SLACK>() {
            Some(&block) if FAST && length <= SLACK => self.store(block, length),
            _ => self.write_any(source.get(..length).unwrap_or(source)),
        }
    }

    /// Writes `bytes`. It is [`write_any`](Self::write_any) with the short case in line.
    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) {
        if FAST && bytes.len() <= SLACK {
            let next = self.room();
            // SAFETY: `room` made that many bytes writable.
            unsafe { copy(bytes, next) };
            self.next = next.wrapping_add(bytes.len());
        } else {
            self.write_any(bytes);
        }
    }

    /// Writes `bytes`.
    #[inline(never)]
    pub fn write_any(&mut self, bytes: &[u8]) {
        if !FAST {
            return bytes.iter().for_each(|&byte| self.put(byte));
        }
        if bytes.len() > self.limit.addr() + SLACK - self.next.addr() {
            self.spill();
            if bytes.len() > self.limit.addr() - self.start.addr() {
                return self.send(bytes);
            }
        }
        // SAFETY: the bytes fit between `next` and the end of the slack.
        unsafe { copy(bytes, self.next) };
        self.next = self.next.wrapping_add(bytes.len());
    }

    /// Writes `byte`, `count` times.
    #[inline(always)]
    pub fn fill(&mut self, byte: u8, count: usize) {
        if FAST && count <= SLACK {
            self.store([byte; SLACK], count);
        } else {
            self.fill_any(byte, count);
        }
    }

    #[inline(never)]
    fn fill_any(&mut self, byte: u8, count: usize) {
        if FAST {
            self.repeat(count / SLACK, SLACK, |writer| writer.store([byte; SLACK], SLACK));
            self.store([byte; SLACK], count % SLACK);
        } else {
            self.repeat(count, 1, |writer| writer.put(byte));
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

    /// Writes the text before the first `%` of `format`, and returns the rest.
    #[inline(always)]
    pub fn write_literal<'f>(&mut self, mut format: &'f [u8]) -> &'f [u8] {
        while let [byte, rest @ ..] = format
            && *byte != b'%'
        {
            match format.first_chunk::<16>() {
                Some(block) if FAST && block[1] != b'%' => {
                    let length = percent_index(block);
                    self.store(*block, length);
                    format = format.get(length..).unwrap_or_default();
                }
                _ => {
                    self.put(*byte);
                    format = rest;
                }
            }
        }
        format
    }
}
