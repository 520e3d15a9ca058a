//! The host's `FILE`, so that our text keeps its order with `puts` and `fwrite`.

use core::ffi::{c_char, c_int};

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink};

use crate::call::{Call, Destination, Start};
use crate::platform::{self, ATOMIC_WRITE, File, StreamAccess, Unbuffered, Users};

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

    /// Takes the text of `call`, where the stream is known to be one that a call can use. `sink` only
    /// writes to it.
    #[inline]
    pub fn receive_checked(self, mut call: Call<'_>, mut sink: impl Sink) -> Outcome {
        let file = self.0;
        if file.avoids_lock() {
            match call.try_short(&mut sink) {
                Ok(outcome) => return outcome,
                Err(length @ Some(..=ATOMIC_WRITE)) => {
                    return call.run_long(&mut sink, Unbuffered::Stream, length);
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
                    call.run_unbuffered(&mut sink, Unbuffered::Stream)
                } else {
                    call.run_staged(sink)
                }
            },
        )
    }

    #[inline(always)]
    fn receive_privately(self, call: Call<'_>) -> Outcome {
        call.write_staged::<STAGE>(&mut Buffered::<false>(self.0))
    }

    #[inline(always)]
    fn receive_under_lock(self, call: Call<'_>) -> Outcome {
        self.0.with_lock(
            #[inline(always)]
            move || call.write_staged::<STAGE>(&mut Buffered::<true>(self.0)),
        )
    }
}

impl Destination for Stream {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.0.check()?;
        self.receive_checked(call, Ready(self.0))
    }

    #[inline(always)]
    fn choose_way(self, start: Start<'_, c_char, Self>) -> c_int {
        match self.0.buffered_for() {
            Some(Users::ThisThread) => start.deliver_by(Self::receive_privately),
            Some(Users::AnyThread) => start.deliver_by(Self::receive_under_lock),
            None => start.deliver_by(Self::receive),
        }
    }
}

/// A stream that is ready for output, and is locked unless it needs no lock.
struct Ready(File);

impl Sink for Ready {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        platform::note_store(bytes.as_ptr(), bytes.len());
        platform::attempt(|| self.0.write(bytes))
    }
}

/// A stream whose buffer can take text directly. Unless it `IS_LOCKED`, no other thread could use it
/// when the call began.
#[derive(Clone)]
struct Buffered<const IS_LOCKED: bool>(File);

impl<const IS_LOCKED: bool> Sink for Buffered<IS_LOCKED> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        /// Its registers are off the stack again when the C library is called.
        #[inline(never)]
        fn append_apart(file: File, bytes: &[u8]) -> bool {
            append(file, bytes)
        }
        #[cold]
        #[inline(never)]
        fn write_locked(file: File, bytes: &[u8]) -> Flow {
            file.with_lock(|| Buffered::<true>(file).write(bytes))
        }
        // Only a cookie's functions could start a thread. Elsewhere the lock would only be a way
        // for a signal handler that prints to wait forever.
        if !IS_LOCKED && !self.0.has_descriptor() {
            return write_locked(self.0, bytes);
        }
        if append_apart(self.0, bytes) { Flow::Open } else { Ready(self.0).write(bytes) }
    }

    #[inline(always)]
    fn finish(&mut self, bytes: &[u8]) -> Flow {
        #[cold]
        #[inline(never)]
        fn write_apart(mut sink: impl Sink, bytes: &[u8]) -> Flow {
            sink.write(bytes)
        }
        if bytes.is_empty() || append(self.0, bytes) {
            Flow::Open
        } else {
            write_apart(self.clone(), bytes)
        }
    }
}

#[inline(always)]
fn append(file: File, bytes: &[u8]) -> bool {
    platform::note_store(bytes.as_ptr(), bytes.len());
    file.append(bytes)
}
