//! A call with a wide format, and its destinations.

mod array;
#[cfg(not(platform = "posix"))]
mod file;

#[allow(unused_imports, reason = "only the UCRT's exports use the second")]
pub use array::{WideArray, WideBuffer};
use oxprintf_core::internal::{
    Fault, Outcome, WideFormat, WideSink, WideUnit, veto, write_wide_format,
};

use crate::call::{Call, Unit};
use crate::face::Face;
use crate::platform::Platform;

impl Unit for WideUnit {
    type Format<'f> = WideFormat<'f>;

    #[inline]
    unsafe fn format<'f>(format: *const Self) -> Option<WideFormat<'f>> {
        // SAFETY: promised by the caller.
        unsafe { WideFormat::new(format) }
    }
}

impl Call<'_, WideUnit> {
    /// Gives the text to `sink`, and returns its length.
    #[inline(never)]
    pub fn send_to(self, sink: &mut dyn WideSink) -> Outcome {
        let face = Face(self.face.0.map(Platform::for_wide_format));
        let (suspect, format) = (&self.suspect(), self.format.ok_or(Fault::InvalidFormat)?);
        write_wide_format(sink, face, format, self.args, veto(suspect))
    }
}
