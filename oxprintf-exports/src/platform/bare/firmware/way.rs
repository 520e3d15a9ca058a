//! An output, and the chunks in which it must get the text of a call.

use core::ffi::c_void;

use oxprintf_core::internal::{ClosureSink, Fault, Outcome, Writer};

use crate::platform::bare::output::Output;
use crate::platform::shared::optional::optional;

/// A stream of whichever C library there is. Only that library looks inside.
#[allow(clippy::upper_case_acronyms)]
pub type FILE = c_void;

optional! {
    pub static LOCK: unsafe extern "C" fn(*mut FILE) = "flockfile";
    static UNLOCK: unsafe extern "C" fn(*mut FILE) = "funlockfile";
}

/// A text up to this length reaches a stream in one call, so the lock in there keeps it whole.
pub const LINE: u8 = 128;
/// What newlib's `dprintf` gathers on the stack.
const DESCRIPTOR_STAGE: usize = 512;
/// What the full newlib's printf gathers on the stack for an unbuffered stream.
const UNBUFFERED_STAGE: usize = 1024;

#[derive(Clone, Copy)]
pub enum Pace {
    /// A hook or the driver, for which the stack matters most.
    Direct,
    Descriptor,
    /// A stream that makes the same writes of any chunks up to this length, which is not 0.
    Buffered(u8),
    /// A stream that makes one write of each chunk.
    Unbuffered,
}

#[derive(Clone, Copy)]
pub struct Way {
    output: Output,
    pace: Pace,
}

impl From<Output> for Way {
    fn from(output: Output) -> Self {
        Self::new(output, Pace::Direct)
    }
}

type Job<'j> = &'j mut dyn FnMut(&mut Writer<'_>) -> Result<(), Fault>;

impl Way {
    pub(super) fn new(output: Output, pace: Pace) -> Self {
        Self { output, pace }
    }

    /// Takes what `job` writes, and returns its length.
    #[inline]
    pub fn take(self, job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>) -> Outcome {
        let mut job = Some(job);
        self.take_from(&mut |out| job.take().map_or(Ok(()), |job| job(out)))
    }

    fn take_from(self, job: Job<'_>) -> Outcome {
        self.hold(true);
        let outcome = match self.pace {
            Pace::Direct => direct(self.output, job),
            Pace::Descriptor => staged::<DESCRIPTOR_STAGE>(self.output, usize::MAX, job),
            Pace::Buffered(most) => staged::<{ LINE as usize }>(self.output, most.into(), job),
            Pace::Unbuffered => staged::<UNBUFFERED_STAGE>(self.output, usize::MAX, job),
        };
        self.hold(false);
        outcome
    }

    /// Takes a text and its ending, as from `puts`. The library's own hands on each as it is.
    pub fn take_both(self, text: &[u8], ending: &[u8]) -> Outcome {
        let length = text.len() + ending.len();
        let is_gathered = match self.pace {
            Pace::Buffered(most) => length <= most.into(),
            pace => !matches!(pace, Pace::Unbuffered),
        };
        if is_gathered {
            return self.take(|out| {
                [text, ending].iter().for_each(|part| out.write(part));
                Ok(())
            });
        }
        self.hold(true);
        let is_written = [text, ending].iter().all(|part| part.is_empty() || self.output.put(part));
        self.hold(false);
        if is_written { Ok(length) } else { Err(Fault::Output) }
    }

    /// Takes or gives back the lock of a stream, if the image has the functions for that.
    fn hold(self, is_held: bool) {
        if let (Pace::Buffered(_) | Pace::Unbuffered, Some(lock), Some(unlock)) =
            (self.pace, LOCK.get(), UNLOCK.get())
        {
            // SAFETY: only a stream has such a pace, and the callers pair their calls.
            unsafe { (if is_held { lock } else { unlock })(self.output.context) };
        }
    }
}

/// Out of line, as the next is, so that a call takes only the stack of its own stage.
#[inline(never)]
fn direct(mut output: Output, job: Job<'_>) -> Outcome {
    Writer::run(&mut output, job)
}

#[inline(never)]
fn staged<const SIZE: usize>(output: Output, most: usize, job: Job<'_>) -> Outcome {
    Writer::run_staged::<SIZE>(&mut in_chunks(output, most), None, job)
}

fn in_chunks(output: Output, most: usize) -> ClosureSink<impl FnMut(&[u8]) -> bool> {
    ClosureSink(move |bytes: &[u8]| bytes.chunks(most.max(1)).all(|chunk| output.put(chunk)))
}
