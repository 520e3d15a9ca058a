//! The caller's function.

use core::ffi::{c_int, c_void};

use oxprintf_core::engine::{Fault, Flow, Output, Sink};

use super::destination::{Destination, Job, Outcome};
use crate::hook::Function;
use crate::host;

pub struct Callback {
    write: Function<c_int>,
    context: *mut c_void,
}

impl Callback {
    /// # Safety
    /// `write` is null, or may be called with `context` and any chunk.
    pub unsafe fn new(write: Function<c_int>, context: *mut c_void) -> Self {
        Self { write, context }
    }
}

impl Sink for Callback {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        host::note_callback(bytes.as_ptr(), bytes.len());
        // SAFETY: promised at construction.
        let succeeds = |write: unsafe extern "C" fn(_, _, _) -> _| unsafe {
            write(self.context, bytes.as_ptr().cast(), bytes.len()) == 0
        };
        host::attempt(|| self.write.is_some_and(succeeds))
    }
}

impl Destination for Callback {
    #[inline(always)]
    fn receive(mut self, job: impl Job) -> Outcome {
        self.write.ok_or(Fault::WrongType)?;
        Output::run(&mut self, job)
    }
}
