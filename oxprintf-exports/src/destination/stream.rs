//! The host's `FILE`, so that our text keeps its order with `puts` and `fwrite`.

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Writer};

use crate::call::{Call, Destination};
use crate::platform::{self, ATOMIC_WRITE, File, StreamAccess, Unbuffered};

/// With a larger stage, a call that writes would take more stack than glibc's.
pub const STAGE: usize = 256;

#[derive(Clone, Copy)]
pub struct Stream(pub File);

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

    /// Writes `text` as one call would, and returns its length.
    pub fn write_all(self, text: &[u8]) -> Outcome {
        let (file, write) = (self.0, || Ready(self.0).finish(text));
        file.check()?;
        let prepare_and_write = || if file.begin_output() { write() } else { Flow::Failed };
        let flow = if file.avoids_lock() { write() } else { file.with_lock(prepare_and_write) };
        flow.outcome(text.len())
    }

    /// Takes the text of `call`, where the stream is known to be one that a call can use.
    #[inline]
    pub fn receive_checked(self, mut call: Call<'_>) -> Outcome {
        let file = self.0;
        if file.avoids_lock() {
            match call.try_short(&mut Ready(file)) {
                Ok(outcome) => return outcome,
                Err(length @ Some(..=ATOMIC_WRITE)) => {
                    return call.run_long(&mut Ready(file), Unbuffered::Stream, length);
                }
                Err(_) => {}
            }
        }
        file.with_lock(
            #[inline(always)]
            || {
                if !file.begin_output() {
                    Err(Fault::Output)
                } else if file.is_unbuffered() {
                    call.run_unbuffered(&mut Ready(file), Unbuffered::Stream)
                } else {
                    call.run_staged(Ready(file))
                }
            },
        )
    }
}

impl Destination for Stream {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.0.check()?;
        self.receive_checked(call)
    }

    #[inline]
    fn is_quick(self) -> bool {
        self.0.is_private()
    }

    #[inline]
    fn receive_quickly(self, call: Call<'_>) -> Outcome {
        Writer::run_staged::<STAGE>(&mut Private(self.0), call.veto, |out| call.write(out))
    }
}

/// A stream that is ready for output, and is locked unless it needs no lock.
struct Ready(File);

impl Sink for Ready {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        /// Its registers are off the stack again when the C library is called.
        #[inline(never)]
        fn append(file: File, bytes: &[u8]) -> bool {
            platform::note_store(bytes.as_ptr(), bytes.len());
            file.append(bytes)
        }
        if append(self.0, bytes) { Flow::Open } else { platform::attempt(|| self.0.write(bytes)) }
    }
}

/// A stream that no other thread could use when the call began.
struct Private(File);

impl Sink for Private {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        // Only a cookie's functions could start a thread. Elsewhere the lock would only be a way
        // for a signal handler that prints to wait forever.
        let write = || Ready(self.0).write(bytes);
        if self.0.has_descriptor() { write() } else { self.0.with_lock(write) }
    }

    #[inline(always)]
    fn finish(&mut self, bytes: &[u8]) -> Flow {
        platform::note_store(bytes.as_ptr(), bytes.len());
        if bytes.is_empty() || self.0.append(bytes) {
            return Flow::Open;
        }
        core::hint::cold_path();
        self.write(bytes)
    }
}
