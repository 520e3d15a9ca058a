//! The place on the stack where text gathers before a sink sees it.
//!
//! A stage has slack at its end, so that converters can store more bytes than they keep. The
//! destination itself gets only exact copies, so nothing is ever written past the text there.

use core::mem::MaybeUninit;

use super::window::{SLACK, Window};
use super::{Flow, Sink, Writer};
use crate::config::FAST;
use crate::fault::Fault;

/// A stage that holds most messages whole.
pub const SHORT_STAGE: usize = if FAST { 512 } else { 32 };

/// How far the start of a job got.
pub enum Progress<'t> {
    /// All of the text is on the stage.
    Staged,
    /// This is all of the text, and none of it is on the stage.
    Literal(&'t [u8]),
    /// There is more to write.
    Stopped,
}

/// Writes the text of one call.
pub trait Job {
    /// Writes what is quick and fits. `IN_LINE` asks for a copy of that code at the call.
    #[inline(always)]
    fn start<const IN_LINE: bool>(&mut self, _window: &mut Window) -> Progress<'_> {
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
    pub fn run(sink: &mut impl Sink, job: impl Job) -> Result<usize, Fault> {
        Self::run_with::<false>(sink, job)
    }

    /// [`run`](Self::run). A sink that costs next to nothing is worth a copy of the quick code,
    /// and sets `IN_LINE`.
    #[inline(always)]
    pub fn run_with<const IN_LINE: bool>(sink: &mut impl Sink, mut job: impl Job) -> Result<usize, Fault> {
        let mut stage = MaybeUninit::<Self>::uninit();
        let start = stage.as_mut_ptr().cast::<u8>();
        let mut window = Window { next: start, limit: start.wrapping_add(N) };
        let text = match if FAST { job.start::<IN_LINE>(&mut window) } else { Progress::Stopped } {
            // SAFETY: the stage is filled up to the window.
            Progress::Staged => unsafe {
                core::slice::from_raw_parts(start, window.next.addr() - start.addr())
            },
            Progress::Literal(text) => text,
            Progress::Stopped => {
                let mut writer = Writer::new(start, window, sink);
                let result = job.complete(&mut writer);
                return writer.conclude(result);
            }
        };
        if sink.finish(text) == Flow::Failed { Err(Fault::Output) } else { Ok(text.len()) }
    }
}
