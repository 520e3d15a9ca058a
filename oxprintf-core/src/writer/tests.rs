//! A sink that lends its own memory gets the text there, and no store leaves a window.

use std::vec::Vec;

use super::{Flow, Sink, Window, Writer};
use crate::args::{Arg, SliceArguments};
use crate::engine::write_format;
use crate::host::Portable;

const UNTOUCHED: u8 = 0xee;

/// Lends windows of one size from `memory`, each starting where the text ends.
struct Lender {
    memory: *mut u8,
    length: usize,
    window_size: usize,
    copied: usize,
}

impl Sink for Lender {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        // SAFETY: the memory has room for the whole text and a window more.
        unsafe {
            let end = self.memory.add(self.length);
            assert_eq!(*end.add(self.window_size), UNTOUCHED, "a store left its window");
            if bytes.as_ptr() != end {
                end.copy_from(bytes.as_ptr(), bytes.len());
                self.copied += bytes.len();
            }
        }
        self.length += bytes.len();
        Flow::Open
    }

    fn lend(&mut self) -> Option<Window> {
        // SAFETY: as above.
        unsafe { Window::new(self.memory.add(self.length), self.window_size) }
    }
}

/// The text, and how much of it the sink had to copy.
fn lent(window_size: usize, format: &str, args: &[Arg<'_>]) -> (Vec<u8>, usize) {
    let mut memory = std::vec![UNTOUCHED; 20_000];
    let sink = &mut Lender { memory: memory.as_mut_ptr(), length: 0, window_size, copied: 0 };
    let outcome = Writer::run(sink, |out| {
        write_format(out, Portable, format.as_bytes(), SliceArguments::new(args))
    });
    assert_eq!(outcome, Ok(sink.length));
    memory.truncate(sink.length);
    (memory, sink.copied)
}

#[test]
fn text_is_written_in_the_windows_that_are_lent() {
    let format = "%s|%-30d|%032.3e|%#*x|".repeat(20);
    let row = |width: i32| ["word".into(), (-7).into(), 0.5.into(), width.into(), 255.into()];
    let args: Vec<Arg<'_>> = (0..20).flat_map(|index| row(23 * index)).collect();
    let text = |width| std::format!("word|{:<30}|{:0>32}|{:>width$}|", -7, "5.000e-01", "0xff");
    let expected: Vec<u8> = (0..20).flat_map(|index| text(23 * index).into_bytes()).collect();
    for size in Window::MIN_SIZE..Window::MIN_SIZE + 200 {
        let (text, copied) = lent(size, &format, &args);
        // The first chunk is staged.
        assert!(text == expected && copied < 600, "{size}");
    }
}

#[test]
fn a_string_longer_than_a_window_keeps_its_place() {
    let long = "x".repeat(1000);
    let (text, _) = lent(Window::MIN_SIZE, "<%s>%d", &[long.as_str().into(), 5.into()]);
    assert_eq!(text, std::format!("<{long}>5").into_bytes());
}

#[test]
fn a_small_window_is_refused() {
    let memory = &mut [0; Window::MIN_SIZE - 1];
    // SAFETY: the memory is writable.
    assert!(unsafe { Window::new(memory.as_mut_ptr(), memory.len()) }.is_none());
}
