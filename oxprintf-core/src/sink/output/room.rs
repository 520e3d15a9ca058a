//! The end of an [`Output`], where converters store their pieces.

use super::{Output, SLACK, STAGE};
use crate::bytes::{BLOCK, copy_ends, copy_short};
use crate::config::FAST;
use crate::fault::Fault;
use crate::sink::Packed;

/// A count that a `small` build lacks, since it writes each byte through the output.
type FastOnly = [usize; if FAST { 1 } else { 0 }];

/// An [`Output`] whose length is held apart, so that it can stay in a register from field to field.
pub struct Cursor<'o, 'a> {
    out: &'o mut Output<'a>,
    used: FastOnly,
}

impl<'o, 'a> Cursor<'o, 'a> {
    /// What is written here counts in `out` only after [`leave`](Self::leave). That is no
    /// destructor, because a cancelled thread unwinds through it.
    #[inline]
    pub fn new(out: &'o mut Output<'a>) -> Self {
        Self { used: [out.used; _], out }
    }

    #[inline]
    fn used(&self) -> usize {
        *self.used.first().unwrap_or(&self.out.used)
    }

    /// Brings the output up to date, and gives it.
    #[inline(always)]
    pub fn leave(&mut self) -> &mut Output<'a> {
        if FAST {
            self.out.used = self.used();
        }
        self.out
    }

    /// Goes on after what was written to the output itself.
    #[inline]
    pub fn resume(&mut self) {
        self.used = [self.out.used; _];
    }

    /// Lends the output to a writer that is not inlined.
    #[inline(always)]
    pub fn lend<R>(&mut self, write: impl FnOnce(&mut Output<'a>) -> R) -> R {
        let result = write(self.leave());
        self.resume();
        result
    }

    /// Gives `write` room for the pieces of one field.
    #[inline(always)]
    pub fn with_room<R>(&mut self, write: impl FnOnce(&mut Room<'_, 'a>) -> R) -> R {
        let room = &mut Room { cursor: Cursor { out: self.out, used: self.used }, left: [0; _] };
        room.renew();
        let result = write(room);
        self.used = room.cursor.used;
        result
    }

    /// Writes the first `length` bytes of `block`, as a field of their own.
    #[inline]
    pub fn store<const N: usize>(&mut self, block: [u8; N], length: usize) {
        self.with_room(
            #[inline(always)]
            |room| room.store(block, length),
        );
    }

    /// As [`Output::check`], but text of more than `limit` bytes is a failure too.
    #[inline(always)]
    pub fn check_length(&mut self, limit: usize) -> Result<(), Fault> {
        if self.out.sent == 0 && self.used() <= limit {
            return Ok(());
        }
        core::hint::cold_path();
        if self.leave().written() > limit { Err(Fault::TooLong) } else { self.out.check() }
    }
}

/// A [`Cursor`] that has been checked for room. Each short piece is a store of fixed size, whose
/// excess the next piece overwrites. A long piece goes in chunks.
pub struct Room<'o, 'a> {
    cursor: Cursor<'o, 'a>,
    /// How many bytes are known to be writable. It falls by the size of each store, not by its
    /// length, so the compiler works it out and leaves no check for run time.
    left: FastOnly,
}

impl<'a> Room<'_, 'a> {
    #[inline]
    fn renew(&mut self) {
        if FAST && self.cursor.used() > STAGE {
            self.cursor.lend(Output::spill);
        }
        self.left = [SLACK; _];
    }

    /// Lends the output to a writer of any length.
    #[inline(always)]
    pub fn apart(&mut self, write: impl FnOnce(&mut Output<'a>)) {
        self.cursor.lend(write);
        self.renew();
    }

    /// Has `write` fill the start of `N` writable bytes, and keeps `length` of them.
    #[allow(clippy::absurd_extreme_comparisons, reason = "a `small` build has no slack")]
    #[inline(always)]
    fn claim<const N: usize>(&mut self, length: usize, write: impl FnOnce(*mut u8)) {
        const { assert!(N <= SLACK || !FAST) };
        if self.left.iter().any(|&left| left < N) {
            self.renew();
        }
        let used = self.cursor.used();
        // SAFETY: `left` bytes are free after `used`, which are now at least `N`.
        write(unsafe { self.cursor.out.stage.own.as_mut_ptr().cast::<u8>().add(used) });
        (self.cursor.used, self.left) = ([used + length.min(N); _], self.left.map(|left| left - N));
    }

    /// Writes the first `length` bytes of `block`.
    #[inline]
    pub fn store<const N: usize>(&mut self, block: [u8; N], length: usize) {
        if !FAST {
            return self.cursor.out.write(block.get(..length).unwrap_or_default());
        }
        // SAFETY: `claim` gives `N` writable bytes.
        self.claim::<N>(length, |to| unsafe { to.cast::<[u8; N]>().write(block) });
    }

    /// Writes one byte.
    #[inline]
    pub fn put(&mut self, byte: u8) {
        if FAST { self.store([byte], 1) } else { self.cursor.out.put(byte) }
    }

    /// Writes the bytes of `packed`.
    #[cfg_attr(not(feature = "small"), inline(always))]
    pub fn packed(&mut self, mut packed: Packed) {
        if FAST {
            return self.store(packed.bytes(), packed.length());
        }
        while let Some(byte) = packed.pop() {
            self.cursor.out.put(byte);
        }
    }

    /// Writes `bytes`, reading none beyond them.
    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) {
        if !FAST || bytes.len() > BLOCK {
            return self.apart(|out| out.write(bytes));
        }
        // SAFETY: `claim` gives a block of writable bytes, which no slice can overlap.
        self.claim::<BLOCK>(
            bytes.len(),
            #[inline(always)]
            |to| unsafe { copy_short(bytes, to) },
        );
    }

    /// Writes the first `length` of `bytes`, which are fewer than a block. It branches on their
    /// number, so that should be predictable.
    #[inline]
    pub fn write_start(&mut self, bytes: &[u8], length: usize) {
        let bytes = bytes.get(..BLOCK).unwrap_or(bytes);
        // SAFETY: as in `write`.
        self.claim::<BLOCK>(length.min(bytes.len()), |to| unsafe { copy_ends(bytes, to) });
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
