//! The place on the stack where text gathers before a sink sees it.
//!
//! A stage has slack at its end, so that converters can store more bytes than they keep. The
//! destination itself gets only exact copies, so nothing is ever written past the text there.

use core::ffi::c_int;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

use super::window::{SLACK, Window};
use super::{Buffer, Flow, Outcome, Sink, Writer};
use crate::config::FAST;
use crate::fault::Fault;

/// A stage that holds most messages whole.
pub const SHORT_STAGE: usize = if FAST { 512 } else { 32 };

/// How far a step of a job got.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// All of the text is written.
    Done,
    /// The next step can go on.
    Stopped,
    /// Only the last step can go on.
    Blocked,
}

/// Writes the text of one call, in up to three steps that each cost more to set up.
pub trait Job {
    /// Writes the opening text that needs no stage straight into `buffer`, as far as it fits.
    #[inline(always)]
    fn open(&mut self, _buffer: &mut Buffer<'_>) -> Progress {
        Progress::Stopped
    }

    /// Writes what is quick and fits. `IN_LINE` asks for a copy of that code at the call.
    #[inline(always)]
    fn start<const IN_LINE: bool>(&mut self, _window: &mut Window) -> Progress {
        Progress::Stopped
    }

    /// Writes the rest.
    fn complete(self, out: &mut Writer<'_>) -> Result<(), Fault>;
}

impl<F: FnOnce(&mut Writer<'_>) -> Result<(), Fault>> Job for F {
    #[inline(always)]
    fn complete(self, out: &mut Writer<'_>) -> Result<(), Fault> {
        self(out)
    }
}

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
    pub fn run(sink: &mut impl Sink, job: impl Job) -> Outcome {
        Self::run_after::<false>(Progress::Stopped, 0, sink, job)
    }

    /// [`run`](Self::run) for a buffer, which takes any number of chunks at next to no cost.
    #[inline(always)]
    pub fn fill(buffer: &mut Buffer<'_>, mut job: impl Job) -> Outcome {
        let start = buffer.end().addr();
        let progress = if FAST { job.open(buffer) } else { Progress::Blocked };
        let sent = buffer.end().addr() - start;
        if progress == Progress::Done {
            return checked(sent);
        }
        Self::run_after::<true>(progress, sent, buffer, job)
    }

    #[inline(always)]
    fn run_after<const IN_LINE: bool>(
        progress: Progress,
        sent: usize,
        sink: &mut impl Sink,
        mut job: impl Job,
    ) -> Outcome {
        let mut stage = MaybeUninit::<Self>::uninit();
        let first = NonNull::from(&mut stage).cast::<u8>();
        // SAFETY: the stage has `N` bytes before its slack.
        let (start, limit) = (first.as_ptr(), unsafe { first.add(N) });
        let mut window = Window { next: start, limit };
        if !FAST
            || progress == Progress::Blocked
            || job.start::<IN_LINE>(&mut window) != Progress::Done
        {
            return sink.lend(
                #[inline(always)]
                |sink| {
                    let mut writer = Writer::new(start, window, sent, sink);
                    let result = job.complete(&mut writer);
                    writer.conclude(result)
                },
            );
        }
        let length = window.next.addr() - start.addr();
        // SAFETY: the stage is filled up to the window.
        match sink.finish(unsafe { core::slice::from_raw_parts(start, length) }) {
            Flow::Failed => Err(Fault::Output),
            _ => checked(sent + length),
        }
    }
}

/// The result for text of this `length`.
#[inline(always)]
pub(super) fn checked(length: usize) -> Outcome {
    if length > c_int::MAX as usize {
        core::hint::cold_path();
        return Err(Fault::Overflow);
    }
    Ok(length)
}
