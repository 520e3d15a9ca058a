//! A stream where there is no C library: only a function that takes chunks.

use core::ffi::{c_char, c_int};

use oxprintf_core::internal::{CText, Fault, Flow, Input, Outcome, Sink, Writer};

use crate::call::{Call, Destination, result_of};
use crate::platform::{self, FILE, File, StreamAccess};

#[derive(Clone, Copy)]
pub struct Stream(pub File);

impl Stream {
    #[inline]
    pub fn stdout() -> Self {
        Self(File::stdout())
    }

    /// # Safety
    /// `file` is null or an open stream.
    pub unsafe fn new(file: *mut FILE) -> Self {
        if platform::is_stdout(file) {
            return Self::stdout();
        }
        // SAFETY: promised by the caller.
        Self(File(unsafe { platform::stream(file) }))
    }

    /// Takes what `job` writes, all under the lock, and returns its length.
    #[inline]
    pub fn write_locked(
        mut self,
        job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
    ) -> Outcome {
        self.0.check()?;
        self.0.with_lock(|| Writer::run(&mut self, job))
    }

    #[inline]
    pub fn write_all(self, text: &[u8]) -> Outcome {
        self.write_locked(|out| {
            out.write(text);
            Ok(())
        })
    }

    /// Writes `text`, and then any `ending`. Returns their length, or -1.
    ///
    /// # Safety
    /// `text` is null or a C string.
    #[inline]
    pub unsafe fn put_text(self, text: *const c_char, ending: Option<u8>) -> c_int {
        // SAFETY: promised by the caller.
        let text = unsafe { CText::new(text) };
        result_of(self.write_locked(|out| {
            out.write(text.ok_or(Fault::WrongType)?.rest());
            ending.inspect(|&byte| out.put(byte));
            Ok(())
        }))
    }

    /// Does what `fputc` does.
    pub fn put(self, character: c_int) -> c_int {
        let result = result_of(self.write_all(&[character as u8]));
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
        self.write_locked(|out| call.write(out))
    }
}
