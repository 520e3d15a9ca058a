//! Whole lines from the chunks that C code prints.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU8, AtomicUsize};

use crate::platform::update;
use crate::rust_output::Stream;

/// Joins the chunks of [`set_output`](crate::set_output) into lines of up to `N` bytes, with no heap.
/// The [front page](crate) has an example.
///
/// Each stream has its own line, which may come from several calls of C. A longer line comes in parts,
/// which do not split a character of UTF-8. It takes `N` bytes for each stream, and `N` of the stack.
///
/// It never waits. If a thread or an interrupt writes to a stream while another is doing so, its
/// chunk is handed on at once, by itself. `ox_set_lock_hook` prevents that. A processor that cannot
/// swap a word in one step, such as a Cortex-M0, needs that lock if several tasks or cores print.
pub struct Lines<const N: usize> {
    output: fn(Stream, &[u8]) -> bool,
    unfinished: [Line<N>; 2],
}

struct Line<const N: usize> {
    is_in_use: AtomicUsize,
    length: AtomicUsize,
    /// As atomics, they are sound even where `is_in_use` cannot keep two writers apart.
    bytes: [AtomicU8; N],
}

impl<const N: usize> Lines<N> {
    /// `output` takes each line without its newline, and returns whether it succeeded.
    pub const fn new(output: fn(Stream, &[u8]) -> bool) -> Self {
        assert!(N >= char::MAX_LEN_UTF8, "a line needs room for a character");
        Self { output, unfinished: [const { Line::new() }; 2] }
    }

    /// Takes a chunk, and hands on each line that it ends. Returns false if `output` did.
    pub fn write(&self, stream: Stream, bytes: &[u8]) -> bool {
        let (line, output) =
            (&self.unfinished[stream as usize], |it: &[u8]| (self.output)(stream, it));
        let joined = line.if_free(|| bytes.iter().all(|&byte| line.add(byte, output)));
        joined.unwrap_or_else(|| {
            let mut parts = bytes.split_inclusive(|&byte| byte == b'\n');
            parts.all(|part| output(part.strip_suffix(b"\n").unwrap_or(part)))
        })
    }

    /// Hands on any text of `stream` that still waits for its newline. Returns false if `output` did,
    /// or if the stream is being written.
    pub fn flush(&self, stream: Stream) -> bool {
        let (line, output) =
            (&self.unfinished[stream as usize], |it: &[u8]| (self.output)(stream, it));
        line.if_free(|| line.length.load(Relaxed) == 0 || line.add(b'\n', output)).unwrap_or(false)
    }
}

impl<const N: usize> Line<N> {
    const fn new() -> Self {
        let bytes = [const { AtomicU8::new(0) }; N];
        Self { is_in_use: AtomicUsize::new(0), length: AtomicUsize::new(0), bytes }
    }

    fn if_free(&self, job: impl FnOnce() -> bool) -> Option<bool> {
        (update(&self.is_in_use, |_| 1) == 0).then(|| {
            let result = job();
            update(&self.is_in_use, |_| 0);
            result
        })
    }

    fn add(&self, byte: u8, output: impl Fn(&[u8]) -> bool) -> bool {
        let length = self.length.load(Relaxed);
        if byte != b'\n' && length < N {
            self.push(byte);
            return true;
        }
        let copy = self.bytes.each_ref().map(|it| it.load(Relaxed));
        let text = copy.get(..length).unwrap_or(&copy);
        self.length.store(0, Relaxed);
        if byte == b'\n' {
            return output(text);
        }
        let (part, rest) = text.split_at_checked(part_length(text, byte)).unwrap_or((text, &[]));
        rest.iter().chain([&byte]).for_each(|&byte| self.push(byte));
        output(part)
    }

    fn push(&self, byte: u8) {
        let length = self.length.load(Relaxed);
        if let Some(place) = self.bytes.get(length) {
            place.store(byte, Relaxed);
            self.length.store(length + 1, Relaxed);
        }
    }
}

/// The length of `text` without the start of a character that `next` goes on with.
fn part_length(text: &[u8], next: u8) -> usize {
    let first_byte = text.iter().rev().take(3).position(|&byte| byte >= 0xc0);
    let unfinished = first_byte.filter(|_| next & 0xc0 == 0x80).map_or(0, |back| back + 1);
    text.len() - unfinished
}
