//! The program's own functions: one that takes chunks, and the log handler.

use core::ffi::{c_char, c_int, c_void};
use core::mem::MaybeUninit;

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Writer};

use super::growing::Growing;
use crate::call::{Call, Destination};
use crate::platform::{self, Hook, Libc, Platform};

type Function = Option<unsafe extern "C" fn(*mut c_void, *const c_char, usize) -> c_int>;

#[derive(Clone, Copy)]
pub struct Callback {
    write: Function,
    context: *mut c_void,
}

impl Callback {
    /// # Safety
    /// `write` is null, or may be called with `context` and any chunk.
    pub unsafe fn new(write: Function, context: *mut c_void) -> Self {
        Self { write, context }
    }
}

impl Sink for Callback {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        platform::note_callback(bytes.as_ptr(), bytes.len());
        // SAFETY: promised at construction.
        let succeeds = |write: unsafe extern "C" fn(_, _, _) -> _| unsafe {
            write(self.context, bytes.as_ptr().cast(), bytes.len()) == 0
        };
        platform::attempt(|| self.write.is_some_and(succeeds))
    }
}

impl Destination for Callback {
    #[inline]
    fn receive(mut self, call: Call<'_>) -> Outcome {
        self.write.ok_or(Fault::WrongType)?;
        Writer::run(&mut self, |out| call.write(out))
    }
}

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
