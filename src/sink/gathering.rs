//! Larger chunks, for a sink where each is a system call.

use core::mem::MaybeUninit;

use oxprintf_core::engine::{Flow, Sink};

/// The most that a pipe takes atomically. Twice as much would not leave room for a double on a
/// 16 KiB stack.
const PIPE_BUF: usize = 4096;

pub struct Gathering<'s> {
    sink: &'s mut dyn Sink,
    used: usize,
    bytes: MaybeUninit<[u8; PIPE_BUF]>,
}

impl<'s> Gathering<'s> {
    pub fn new(sink: &'s mut dyn Sink) -> Self {
        Self { sink, used: 0, bytes: MaybeUninit::uninit() }
    }

    fn flush(&mut self) -> Flow {
        let used = core::mem::take(&mut self.used);
        // SAFETY: that many bytes are filled.
        self.pass_on(unsafe { core::slice::from_raw_parts(self.bytes.as_ptr().cast(), used) })
    }

    fn pass_on(&mut self, bytes: &[u8]) -> Flow {
        if bytes.is_empty() { Flow::Open } else { self.sink.write(bytes) }
    }
}

impl Sink for Gathering<'_> {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        if bytes.len() > PIPE_BUF - self.used {
            match self.flush() {
                Flow::Open if bytes.len() > PIPE_BUF => return self.sink.write(bytes),
                Flow::Open => {}
                flow => return flow,
            }
        }
        // SAFETY: the bytes fit what is free.
        unsafe {
            self.bytes
                .as_mut_ptr()
                .cast::<u8>()
                .add(self.used)
                .copy_from(bytes.as_ptr(), bytes.len())
        };
        self.used += bytes.len();
        Flow::Open
    }

    fn finish(&mut self, bytes: &[u8]) -> Flow {
        if bytes.is_empty() { self.flush() } else { self.pass_on(bytes) }
    }
}
