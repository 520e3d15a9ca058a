//! The host's `FILE`, so that our text keeps its order with `puts` and `fwrite`.

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Window, Writer};

use crate::call::{Call, Destination};
use crate::destination::unbuffered::Job;
use crate::platform::{self, ATOMIC_WRITE, BufferAccess, File, StreamAccess};

#[derive(Clone, Copy)]
pub struct Stream(File);

impl Stream {
    /// # Safety
    /// `file` is null or an open stream of the host's C library.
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
    pub fn run(self, mut job: impl Job) -> Outcome {
        let file = self.0;
        file.check()?;
        if file.is_private() {
            return Writer::run(&mut Ready::new(file, Access::Private, None), |out| job.run(out));
        }
        if file.avoids_lock() {
            let ready = &mut Ready::new(file, Access::Checked, None);
            match job.try_short(ready) {
                Ok(outcome) => return outcome,
                Err(Some(..=ATOMIC_WRITE)) => return job.run_long(ready),
                Err(_) => {}
            }
        }
        file.with_lock(
            #[inline(always)]
            || {
                let access = if file.allows_access() { Access::Locked } else { Access::Checked };
                if access == Access::Locked
                    && let lent @ Some(_) = file.lend()
                {
                    return Writer::run_in(lent, &mut Ready::new(file, access, lent), |out| {
                        job.run(out)
                    });
                }
                let ready = &mut Ready::new(file, access, None);
                if !file.begin_output() {
                    Err(Fault::Output)
                } else if file.is_unbuffered() {
                    job.run_unbuffered(ready)
                } else {
                    Writer::run(ready, |out| job.run(out))
                }
            },
        )
    }
}

impl Destination for Stream {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.run(call)
    }

    #[inline]
    fn quickest(self) -> Result<impl Destination, Self> {
        let file = self.0;
        match file.is_private().then(|| file.lend()) {
            Some(Some(window)) => Ok(InPlace { file, window }),
            _ => Err(self),
        }
    }
}

/// A stream that no other thread can use, and the memory that it has lent.
struct InPlace {
    file: File,
    window: Window,
}

impl Destination for InPlace {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        let lent = Some(self.window);
        Writer::run_in(lent, &mut Ready::new(self.file, Access::Private, lent), |out| {
            call.write(out)
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    /// No other thread existed when the call began.
    Private,
    Locked,
    /// Only the C library may touch its buffer.
    Checked,
}

/// A stream that is ready for output.
struct Ready {
    file: File,
    access: Access,
    has_lent: bool,
}

impl Sink for Ready {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let file = self.file;
        if core::mem::take(&mut self.has_lent) {
            file.take_back();
        }
        platform::note_store(bytes.as_ptr(), bytes.len());
        let may_fill = match self.access {
            // An earlier flush may have run the functions of an `fopencookie` stream, and they may
            // have started a thread.
            Access::Private => file.is_private(),
            access => access == Access::Locked,
        };
        if bytes.is_empty() || (may_fill && file.append(bytes)) {
            return Flow::Open;
        }
        self.write_through_libc(bytes)
    }

    #[inline]
    fn finish(&mut self, bytes: &[u8]) -> Flow {
        if self.file.keep(bytes) {
            return Flow::Open;
        }
        core::hint::cold_path();
        self.write(bytes)
    }
}

impl Ready {
    #[inline]
    fn new(file: File, access: Access, lent: Option<Window>) -> Self {
        Self { file, access, has_lent: lent.is_some() }
    }

    #[inline(never)]
    fn write_through_libc(&self, bytes: &[u8]) -> Flow {
        let write = || platform::attempt(|| self.file.write(bytes));
        // Only a cookie's functions could start a thread. Elsewhere the lock would only be a way
        // for a signal handler that prints to wait forever.
        let needs_lock = self.access == Access::Private && !self.file.has_descriptor();
        if needs_lock { self.file.with_lock(write) } else { write() }
    }
}
