//! The log: the handler if there is one, and otherwise stdout.

use core::mem::MaybeUninit;

use oxprintf_core::engine::Output;

use super::destination::{Destination, Job, Outcome};
use super::growing::Growing;
use super::stream::Stream;
use crate::hook::Hook;
use crate::host;

pub static HANDLER: Hook<()> = Hook::new();

/// A message up to this size, terminator included, needs no heap.
const ON_STACK: usize = 512;

pub struct Log;

impl Log {
    /// The handler, as a function that takes a terminated message and its length.
    pub fn handler() -> Option<impl FnOnce(*const core::ffi::c_char, usize)> {
        let (Some(handler), context) = HANDLER.get() else { return None };
        Some(move |text, length| {
            host::note_callback(text, 0);
            // SAFETY: whoever set the handler vouched for it and its context.
            host::keeping_errno(|| unsafe { handler(context, text, length) });
        })
    }
}

impl Destination for Log {
    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        let Some(handler) = Self::handler() else {
            return <Stream as Destination>::receive(Stream::stdout(), job);
        };
        let mut room = MaybeUninit::<[u8; ON_STACK]>::uninit();
        // SAFETY: `room` outlives the message.
        let mut message = unsafe { Growing::new(room.as_mut_ptr().cast(), ON_STACK) };
        let result = Output::run(&mut message, job);
        // After a failure the text so far is still worth logging.
        let (text, length) = message.text();
        if result.is_ok() || length != 0 {
            handler(text, length);
        }
        message.release();
        result
    }
}
