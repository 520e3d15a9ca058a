//! The host's `FILE`, for wide text.

use core::mem::MaybeUninit;

use oxprintf_core::engine::{Fault, Flow, Output, Sink, Units, WideUnit};

use super::destination::{Destination, Job, Outcome};
use super::stream::Stream;
use super::wide_buffer::WideBuffer;
use crate::host::{self, File, StreamAccess, WideStreamAccess};

/// A message of this length reaches the stream in one call.
const GATHERED: usize = 4096 / size_of::<WideUnit>();

struct Gathering {
    file: File,
    /// Has room for a terminator as well.
    buffer: WideBuffer,
}

impl Gathering {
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
        host::note_store(start, size_of_val(text));
        host::attempt(|| self.file.write_wide(text))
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

impl Sink for Gathering {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        self.gather(bytes, WideBuffer::write)
    }

    fn write_wide(&mut self, units: &Units) -> Flow {
        self.gather(units, WideBuffer::write_wide)
    }

    #[cfg(host = "glibc")]
    fn write_weof(&mut self) -> Flow {
        if self.flush() == Flow::Failed {
            return Flow::Failed;
        }
        host::attempt(|| self.file.drops_weof())
    }

    fn finish(&mut self, bytes: &[u8]) -> Flow {
        if self.write(bytes) == Flow::Failed { Flow::Failed } else { self.flush() }
    }
}

impl Destination<WideUnit> for Stream {
    #[inline]
    fn receive(self, job: impl Job) -> Outcome {
        let file = self.file();
        file.check()?;
        let mut units = MaybeUninit::<[WideUnit; GATHERED + 1]>::uninit();
        // SAFETY: `units` has that room, and outlives the sink.
        let buffer = unsafe { WideBuffer::new(units.as_mut_ptr().cast(), GATHERED) };
        let mut sink = Gathering { file, buffer };
        file.with_lock_if(true, || {
            if file.begin_wide_output() { Output::run(&mut sink, job) } else { Err(Fault::Output) }
        })
    }
}
