//! A stream that gets all text at once, in chunks.

use core::ffi::c_int;

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Writer};

use crate::call::{Call, Destination, result_of};
use crate::platform::{File, StreamAccess};

#[derive(Clone, Copy)]
pub struct Stream(pub File);

impl Stream {
    #[inline]
    pub fn stdout() -> Self {
        Self(File::stdout())
    }

    pub fn file(self) -> File {
        self.0
    }

    /// Takes what `job` writes, all under the lock, and returns its length.
    #[inline]
    pub fn run(mut self, job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>) -> Outcome {
        self.0.check()?;
        self.0.with_lock(|| Writer::run(&mut self, job))
    }

    /// Does what `fputc` does.
    pub fn put(self, character: c_int) -> c_int {
        let result = result_of(self.run(|out| {
            out.put(character as u8);
            Ok(())
        }));
        if result < 0 { result } else { (character as u8).into() }
    }
}

impl Sink for Stream {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        if self.0.write(bytes) { Flow::Open } else { Flow::Failed }
    }
}

impl Destination for Stream {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.run(|out| call.write(out))
    }
}
