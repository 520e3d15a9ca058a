//! The caller's function.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Writer};

use crate::call::{Call, Destination};
use crate::platform;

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
