//! The host's `FILE`, for wide text.

use core::mem::MaybeUninit;

use oxprintf_core::internal::{Fault, Flow, Outcome, Sink, Units, WideSink, WideUnit};

use super::array::WideBuffer;
use crate::call::{Call, Destination};
use crate::destination::Stream;
use crate::platform::{self, File, StreamAccess, WideStreamAccess};

/// A message of this length reaches the stream in one call. More would take more stack than glibc.
const GATHERED: usize = 64;

/// Gathers units, since each call of the C library is slow.
struct WideFile {
    file: File,
    /// Has room for a terminator as well.
    buffer: WideBuffer,
}

impl WideFile {
    #[inline(never)]
    fn flush(&mut self) -> Flow {
        let (start, used) = (self.buffer.start, core::mem::take(&mut self.buffer.used));
        if used == 0 {
            return Flow::Open;
        }
        // SAFETY: that many units are filled, and there is room for one more.
        let text = unsafe {
            start.add(used).write(0);
            core::slice::from_raw_parts(start, used + 1)
        };
        platform::note_store(start, size_of_val(text));
        platform::attempt(|| self.file.write_wide(text))
    }

    fn gather<T>(&mut self, text: &[T], store: fn(&mut WideBuffer, &[T]) -> Flow) -> Flow {
        for chunk in text.chunks(GATHERED) {
            if chunk.len() > GATHERED - self.buffer.used && self.flush() == Flow::Failed {
                return Flow::Failed;
            }
            store(&mut self.buffer, chunk);
        }
        Flow::Open
    }
}

impl Sink for WideFile {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        self.gather(bytes, WideBuffer::write)
    }
}

impl WideSink for WideFile {
    fn write_units(&mut self, units: &Units) -> Flow {
        self.gather(units, WideBuffer::write_units)
    }

    fn write_weof(&mut self) -> Flow {
        if self.flush() == Flow::Failed {
            return Flow::Failed;
        }
        platform::attempt(|| self.file.drops_weof())
    }
}

impl Destination<WideUnit> for Stream {
    #[inline]
    fn receive(self, call: Call<'_, WideUnit>) -> Outcome {
        self.0.check()?;
        self.receive_wide_checked(call)
    }
}

impl Stream {
    /// The wide twin of [`Self::receive_checked`].
    #[inline]
    pub fn receive_wide_checked(self, call: Call<'_, WideUnit>) -> Outcome {
        let file = self.0;
        let mut units = MaybeUninit::<[WideUnit; GATHERED + 1]>::uninit();
        // SAFETY: `units` has that room, and outlives the sink.
        let buffer = unsafe { WideBuffer::new(units.as_mut_ptr().cast(), GATHERED) };
        let mut sink = WideFile { file, buffer };
        file.with_lock(|| {
            if !file.begin_wide_output() {
                return Err(Fault::Output);
            }
            let outcome = call.send_to(&mut sink);
            if sink.flush() == Flow::Failed { Err(Fault::Output) } else { outcome }
        })
    }
}
