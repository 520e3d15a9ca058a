//! A stream where there need be no C library: a way that takes text, under the program's lock hook.

use core::ffi::{c_char, c_int};

use oxprintf_core::internal::{CText, Fault, Input, Outcome};

use crate::call::{Call, Destination, result_of};
use crate::platform::{self, FILE, File, StreamAccess, Way};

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

    /// Runs `job` on the way to the stream, under the lock.
    #[inline]
    fn locked(self, job: impl FnOnce(Way) -> Outcome) -> Outcome {
        let way = self.0.0.ok_or(Fault::MissingArgument)?;
        self.0.with_lock(|| job(way))
    }

    pub fn write_all(self, text: &[u8]) -> Outcome {
        self.locked(|way| way.take_both(text, &[]))
    }

    /// Writes `text`, and then any `ending`. Returns their length, or -1.
    ///
    /// # Safety
    /// `text` is null or a C string.
    #[inline]
    pub unsafe fn put_text(self, text: *const c_char, ending: Option<u8>) -> c_int {
        // SAFETY: promised by the caller.
        let text = unsafe { CText::new(text) };
        result_of(
            self.locked(|way| {
                way.take_both(text.ok_or(Fault::WrongType)?.rest(), ending.as_slice())
            }),
        )
    }

    /// Does what `fwrite` does. A failure gives 0, since the output does not tell how much it took.
    ///
    /// # Safety
    /// `items` is null, or has `count` items of that size.
    pub unsafe fn put_items(self, items: *const u8, size: usize, count: usize) -> usize {
        let length = size.checked_mul(count).filter(|_| !items.is_null());
        let Some(length @ 1..) = length else { return 0 };
        // SAFETY: promised by the caller.
        self.write_all(unsafe { core::slice::from_raw_parts(items, length) }).map_or(0, |_| count)
    }

    /// Does what `fputc` does.
    pub fn put(self, character: c_int) -> c_int {
        let result = result_of(self.write_all(&[character as u8]));
        if result < 0 { result } else { (character as u8).into() }
    }
}

impl Destination for Stream {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        self.locked(|way| way.take(|out| call.write(out)))
    }
}
