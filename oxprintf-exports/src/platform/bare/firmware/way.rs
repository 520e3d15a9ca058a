//! An output, and the chunks in which it must get the text of a call.

use core::ffi::c_void;

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Writer};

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

impl Way {
    pub(super) fn new(output: Output, pace: Pace) -> Self {
        Self { output, pace }
    }

    /// Takes what `job` writes, and returns its length.
    #[inline]
    pub fn take(mut self, job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>) -> Outcome {
        self.hold(true);
        let outcome = match self.pace {
            Pace::Direct => direct(&mut self, job),
            Pace::Descriptor => staged::<DESCRIPTOR_STAGE>(&mut self, job),
            Pace::Buffered(_) => staged::<{ LINE as usize }>(&mut self, job),
            Pace::Unbuffered => staged::<UNBUFFERED_STAGE>(&mut self, job),
        };
        self.hold(false);
        outcome
    }

    /// Takes a text and its ending, as from `puts`. The library's own hands on each as it is.
    pub fn take_both(mut self, text: &[u8], ending: &[u8]) -> Outcome {
        let length = text.len() + ending.len();
        let gather = |out: &mut Writer<'_>| {
            [text, ending].iter().for_each(|part| out.write(part));
            Ok(())
        };
        let put = |output: Output| [text, ending].iter().all(|it| it.is_empty() || output.put(it));
        self.hold(true);
        let outcome = match self.pace {
            Pace::Direct => direct(&mut self, gather),
            Pace::Buffered(most) if length <= most.into() => {
                staged::<{ LINE as usize }>(&mut self, gather)
            }
            _ => put(self.output).then_some(length).ok_or(Fault::Output),
        };
        self.hold(false);
        outcome
    }

    /// Takes or gives back the lock of a stream, if the image has the functions for that.
    fn hold(&self, is_held: bool) {
        if let (Pace::Buffered(_) | Pace::Unbuffered, Some(lock), Some(unlock)) =
            (self.pace, LOCK.get(), UNLOCK.get())
        {
            // SAFETY: only a stream has such a pace, and the callers pair their calls.
            unsafe { (if is_held { lock } else { unlock })(self.output.context) };
        }
    }
}

impl Sink for Way {
    fn write(&mut self, mut bytes: &[u8]) -> Flow {
        let most = if let Pace::Buffered(most) = self.pace { most.into() } else { usize::MAX };
        while !bytes.is_empty() {
            let (chunk, rest) = bytes.split_at_checked(most).unwrap_or((bytes, &[]));
            if !self.output.put(chunk) {
                return Flow::Failed;
            }
            bytes = rest;
        }
        Flow::Open
    }
}

/// Out of line, as the next is, so that a call takes only the stack of its own stage.
#[inline(never)]
fn direct(way: &mut Way, job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>) -> Outcome {
    Writer::run(way, job)
}

#[inline(never)]
fn staged<const SIZE: usize>(
    way: &mut Way,
    job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
) -> Outcome {
    Writer::run_staged::<SIZE>(way, None, job)
}
