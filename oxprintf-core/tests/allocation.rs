//! What `to_string` and `Format` ask of the heap.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use oxprintf_core::typed::{self, ErrorKind, Format, sprintf};

thread_local! {
    static BLOCKS: Cell<usize> = const { Cell::new(0) };
    static BYTES: Cell<usize> = const { Cell::new(0) };
}

struct SmallHeap;

// SAFETY: it refuses a request, or passes it on.
unsafe impl GlobalAlloc for SmallHeap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BLOCKS.set(BLOCKS.get() + 1);
        BYTES.set(BYTES.get() + layout.size());
        // SAFETY: the conditions are the same.
        if layout.size() > 1 << 24 { std::ptr::null_mut() } else { unsafe { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the conditions are the same.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static HEAP: SmallHeap = SmallHeap;

fn blocks_for(length: usize) -> usize {
    let before = BLOCKS.get();
    assert_eq!(sprintf!("%s %*d", "a", length - 2, 1).unwrap().len(), length);
    BLOCKS.get() - before
}

#[test]
fn a_text_that_fits_the_stage_takes_one_block() {
    assert_eq!(blocks_for(if cfg!(feature = "small") { 32 } else { 512 }), 1);
}

#[test]
fn a_longer_text_doubles_its_block() {
    assert!(blocks_for(1 << 20) <= 16);
}

#[test]
fn a_long_text_is_whole_in_a_string_and_in_a_vec() {
    for width in (0..3000).step_by(37) {
        let (format, word) = ("%1$*2$d|%3$s|%4$c".repeat(9), "é".repeat(width % 400));
        let expected = format!("{:width$}|{word}|\u{fffd}", 7).repeat(9);
        assert_eq!(sprintf!(&format, 7, width, word, 0xff).unwrap(), expected);
        let bytes = typed::to_vec(&format, typed::args![7, width, word, 0xff]).unwrap();
        assert_eq!(String::from_utf8_lossy(&bytes), expected);
    }
}

#[test]
fn a_refused_block_is_an_error() {
    assert_eq!(sprintf!("%100000000d", 1).unwrap_err().kind(), ErrorKind::OutOfMemory);
}

#[test]
fn a_long_format_takes_little_more_than_its_text() {
    for piece in ["%d", "%%", "%1$*2$d", "a"] {
        let (text, before) = (piece.repeat(4_000_000 / piece.len()), BYTES.get());
        Format::new(&text).unwrap();
        // This counts every block of a growing list, freed or not.
        assert!(BYTES.get() - before < 9_000_000, "{piece}");
    }
}
