//! The log: the handler if there is one, and otherwise stdout.

use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;

use oxprintf_core::internal::{Outcome, Writer};

use super::growing::Growing;
use super::stream::Stream;
use crate::call::{Call, Destination};
use crate::platform::{self, Hook, Libc, Platform};

pub static HANDLER: Hook<unsafe extern "C" fn(*mut c_void, *const c_char, usize)> = Hook::new();

/// A message up to this size, terminator included, needs no heap.
const ON_STACK: usize = 512;

pub struct Log;

impl Log {
    /// The handler, as a function that takes a terminated message and its length.
    pub fn handler() -> Option<impl FnOnce(*const c_char, usize)> {
        let (Some(handler), context) = HANDLER.get() else { return None };
        Some(move |text, length| {
            platform::note_callback(text, 0);
            // SAFETY: whoever set the handler vouched for it and its context.
            platform::keeping_errno(|| unsafe { handler(context, text, length) });
        })
    }
}

impl Destination for Log {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        let Some(handler) = Self::handler() else {
            return Stream::stdout().receive(call);
        };
        let mut room = MaybeUninit::<[u8; ON_STACK]>::uninit();
        // SAFETY: `room` outlives the message.
        let mut message = unsafe { Growing::new(room.as_mut_ptr().cast(), ON_STACK) };
        message.may_grow = Libc::LOG_MAY_ALLOCATE;
        let result = Writer::run(&mut message, |out| call.write(out));
        // After a failure the text so far is still worth logging.
        let (text, length) = message.text();
        if result.is_ok() || length != 0 {
            handler(text, length);
        }
        message.release();
        result
    }
}
