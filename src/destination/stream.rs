//! The host's `FILE`, so that our text keeps its order with `puts` and `fwrite`.

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Writer};

use crate::call::{Call, Destination};
use crate::platform::{self, ATOMIC_WRITE, File, StreamAccess};

#[derive(Clone, Copy)]
pub struct Stream(File);

impl Stream {
    /// # Safety
    /// `file` is null or an open stream of the host's C library.
    #[cfg(hosted)]
    #[inline]
    pub unsafe fn new(file: *mut platform::FILE) -> Self {
        Self(File(file))
    }

    #[inline]
    pub fn stdout() -> Self {
        Self(File::stdout())
    }

    pub fn file(self) -> File {
        self.0
    }

    /// Takes what `job` writes, all under the stream's lock, and returns its length.
    #[inline(always)]
    pub fn run(self, job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>) -> Outcome {
        let file = self.0;
        file.check()?;
        if file.is_private() {
            return Writer::run(&mut Ready { file, is_locked: false }, job);
        }
        file.lock();
        let ready = &mut Ready { file, is_locked: true };
        let outcome = if !file.begin_output() {
            Err(Fault::Output)
        } else if file.is_unbuffered() {
            ready.run_unbuffered(job)
        } else {
            Writer::run(ready, job)
        };
        file.unlock();
        outcome
    }
}

/// A stream that is ready for output.
struct Ready {
    file: File,
    /// It is not locked if no other thread existed when the call began.
    is_locked: bool,
}

impl Sink for Ready {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        platform::note_store(bytes.as_ptr(), bytes.len());
        // An earlier flush may have run the functions of an `fopencookie` stream, and they may have
        // started a thread. So ask again whether the stream is private.
        let is_ours = self.is_locked || self.file.is_private();
        if is_ours && self.file.append(bytes) { Flow::Open } else { self.write_through_libc(bytes) }
    }
}

impl Ready {
    #[inline(never)]
    fn write_through_libc(&self, bytes: &[u8]) -> Flow {
        self.file.with_lock_if(!self.is_locked, || platform::attempt(|| self.file.write(bytes)))
    }

    /// Each chunk is a system call here, so the stage is large. This is out of line, so that other
    /// calls need no stack for that.
    #[inline(never)]
    fn run_unbuffered(
        &mut self,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        Writer::run_staged::<ATOMIC_WRITE>(self, job)
    }
}

impl Destination for Stream {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.run(|out| call.write(out))
    }
}
