//! The host's `FILE`, so that our text keeps its order with `puts` and `fwrite`.

use oxprintf_core::engine::{Fault, Flow, Output, Sink};

use super::destination::{Destination, Job, Outcome};
use super::gathering::Gathering;
use crate::host::{self, File, StreamAccess};

#[derive(Clone, Copy)]
pub struct Stream(File);

impl Stream {
    /// # Safety
    /// `file` is null or an open stream of the host's C library.
    #[cfg(not(host = "bare"))]
    #[inline]
    pub unsafe fn new(file: *mut host::FILE) -> Self {
        Self(File(file))
    }

    #[inline]
    pub fn stdout() -> Self {
        Self(File::stdout())
    }

    pub fn file(self) -> File {
        self.0
    }
}

/// A stream that is ready for output.
struct Ready {
    file: File,
    /// Otherwise no other thread could reach the stream, when the call began.
    is_locked: bool,
}

impl Sink for Ready {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        host::note_store(bytes.as_ptr(), bytes.len());
        // A flush can run a cookie's code, which can start a thread: lock for it, and look again.
        let is_ours = self.is_locked || self.file.is_private();
        if is_ours && self.file.append(bytes) { Flow::Open } else { self.hand_over(bytes) }
    }
}

impl Ready {
    #[inline(never)]
    fn hand_over(&self, bytes: &[u8]) -> Flow {
        self.file.with_lock_if(!self.is_locked, || host::attempt(|| self.file.write(bytes)))
    }

    /// Out of line, so that other calls need no stack for it.
    #[inline(never)]
    fn receive_in_few_writes(&mut self, job: impl Job) -> Outcome {
        Output::run(&mut Gathering::new(self), job)
    }
}

impl Destination for Stream {
    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        let file = self.0;
        file.check()?;
        let mut ready = Ready { file, is_locked: !file.is_private() };
        file.with_lock_if(
            ready.is_locked,
            #[inline(always)]
            || {
                if ready.is_locked && !file.begin_output() {
                    Err(Fault::Output)
                } else if ready.is_locked && file.is_unbuffered() {
                    ready.receive_in_few_writes(job)
                } else {
                    Output::run(&mut ready, job)
                }
            },
        )
    }
}
