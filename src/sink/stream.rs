//! The host's `FILE`, so that our text keeps its order with `puts` and `fwrite`.

use oxprintf_core::engine::{Fault, Flow, Sink, Output};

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

/// A stream whose lock is held.
struct Locked(File);

impl Sink for Locked {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        if self.0.append(bytes) { Flow::Open } else { host::attempt(|| self.0.write(bytes)) }
    }
}

/// A stream that no other thread can reach, for now.
struct Private(File);

impl Sink for Private {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        // A flush can run a cookie's code, which can start a thread: lock for it, and look again.
        if self.0.is_private() && self.0.append(bytes) { Flow::Open } else { self.flush(bytes) }
    }
}

impl Private {
    #[inline(never)]
    fn flush(&self, bytes: &[u8]) -> Flow {
        self.0.with_lock(|| host::attempt(|| self.0.write(bytes)))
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
            return Output::run(&mut Private(file), job);
        }
        file.with_lock(|| {
            if !file.begin_output() {
                Err(Fault::Output)
            } else if file.is_unbuffered() {
                in_few_writes(file, job)
            } else {
                Output::run(&mut Locked(file), job)
            }
        })
    }
}

/// Out of line, so that other calls need no stack for it.
#[inline(never)]
fn in_few_writes(file: File, job: impl Job) -> Outcome {
    Output::run(&mut Gathering::new(Locked(file)), job)
}
