//! What `to_string` asks of the heap.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use oxprintf_core::typed::{ErrorKind, sprintf};

thread_local!(static BLOCKS: Cell<usize> = const { Cell::new(0) });

struct SmallHeap;

// SAFETY: it refuses a request, or passes it on.
unsafe impl GlobalAlloc for SmallHeap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BLOCKS.set(BLOCKS.get() + 1);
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

#[test]
fn one_block_or_an_error() {
    let before = BLOCKS.get();
    assert_eq!(sprintf!("%s %300d", "a", 1).unwrap().len(), 302);
    assert_eq!(BLOCKS.get() - before, 1);
    assert_eq!(sprintf!("%100000000d", 1).unwrap_err().kind(), ErrorKind::OutOfMemory);
}
