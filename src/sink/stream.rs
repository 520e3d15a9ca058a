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
    #[inline(always)]
    pub unsafe fn new(file: *mut host::FILE) -> Self {
        Self(File(file))
    }

    #[inline(always)]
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
        // A flush can run a cookie's code, which can start a thread: lock for it, and look again.
        let is_ours = self.is_locked || self.file.is_private();
        if is_ours && self.file.append(bytes) { Flow::Open } else { self.hand_over(bytes) }
    }
}

impl Ready {
    #[inline(never)]
    fn hand_over(&self, bytes: &[u8]) -> Flow {
        let write = || host::attempt(|| self.file.write(bytes));
        if self.is_locked { write() } else { self.file.with_lock(write) }
    }

    #[inline(never)]
    fn receive(mut self, job: impl Job) -> Outcome {
        Output::run(&mut self, job)
    }

    /// Out of line, so that other calls need no stack for it.
    #[inline(never)]
    fn receive_in_few_writes(mut self, job: impl Job) -> Outcome {
        Output::run(&mut Gathering::new(&mut self), job)
    }
}

impl Destination for Stream {
    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        let file = self.0;
        if !file.exists() {
            return Err(Fault::WrongType);
        }
        if file.is_private() {
            return Ready { file, is_locked: false }.receive(job);
        }
        file.with_lock(|| match (Ready { file, is_locked: true }) {
            _ if !file.begin_output() => Err(Fault::Output),
            ready if file.is_unbuffered() => ready.receive_in_few_writes(job),
            ready => ready.receive(job),
        })
    }
}
