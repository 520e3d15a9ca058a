//! The log handler.

use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;

use oxprintf_core::internal::{Outcome, Writer};

use super::growing::Growing;
use crate::call::{Call, Destination};
use crate::platform::{self, Hook, Libc, Platform};

type Handler = unsafe extern "C" fn(*mut c_void, *const c_char, usize);
pub static HANDLER: Hook<Handler> = Hook::new();

/// A message up to this size, terminator included, needs no heap.
const ON_STACK: usize = 512;

#[derive(Clone, Copy)]
pub struct Log(Handler, *mut c_void);

impl Log {
    /// The handler, if one is set.
    pub fn current() -> Option<Self> {
        let (handler, context) = HANDLER.get();
        Some(Self(handler?, context))
    }

    /// Gives it a terminated message.
    pub fn send(self, text: *const c_char, length: usize) {
        platform::note_callback(text, 0);
        // SAFETY: whoever set the handler vouched for it and its context.
        platform::keeping_errno(|| unsafe { self.0(self.1, text, length) });
    }
}

impl Destination for Log {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        let mut room = MaybeUninit::<[u8; ON_STACK]>::uninit();
        // SAFETY: `room` outlives the message.
        let mut message = unsafe { Growing::new(room.as_mut_ptr().cast(), ON_STACK) };
        message.may_grow = Libc::LOG_MAY_ALLOCATE;
        let result = Writer::run(&mut message, |out| call.write(out));
        // After a failure the text so far is still worth logging.
        let (text, length) = message.text();
        if result.is_ok() || length != 0 {
            self.send(text, length);
        }
        message.release();
        result
    }
}
