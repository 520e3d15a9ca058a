//! A string that grows on the C library's heap.
//!
//! The first chunk is staged, so that a short text gets a block of just its size. After that the block is
//! lent to the writer, which saves a copy.

use core::ffi::c_char;
use core::ptr::null_mut;

use oxprintf_core::internal::{Flow, Sink, Window, copy};

use crate::platform;

/// A terminated string that grows. It has no destructor, so that a cancelled thread can unwind
/// through it.
pub struct Growing {
    start: *mut u8,
    length: usize,
    capacity: usize,
    is_allocated: bool,
    pub may_grow: bool,
}

impl Growing {
    /// Starts in `capacity` bytes at `start`, and moves to the heap when they are not enough.
    ///
    /// # Safety
    /// Those bytes stay writable while this lives.
    pub unsafe fn new(start: *mut u8, capacity: usize) -> Self {
        Self { start, length: 0, capacity, is_allocated: false, may_grow: true }
    }

    /// The text and its length. After `finish` it is terminated, unless it is null.
    pub fn text(&self) -> (*mut c_char, usize) {
        (self.start.cast(), self.length)
    }

    /// The finished text. If it is on the heap, its block is no larger than it needs if the heap
    /// allows.
    pub fn into_block(mut self) -> *mut c_char {
        if self.is_allocated && self.capacity > self.length + 1 {
            self.resize(self.length + 1);
        }
        self.start.cast()
    }

    pub fn release(self) {
        if self.is_allocated {
            // SAFETY: the block came from `platform::reallocate`, and `self` is used up.
            platform::keeping_errno(|| unsafe { platform::free(self.start.cast()) });
        }
    }

    fn resize(&mut self, capacity: usize) -> bool {
        if !self.may_grow {
            return false;
        }
        let old = if self.is_allocated { self.start } else { null_mut() };
        // SAFETY: `old` is null or our own block.
        let block =
            platform::keeping_errno(|| unsafe { platform::reallocate(old.cast(), capacity) });
        let block = block.cast::<u8>();
        if block.is_null() {
            return false;
        }
        if !self.is_allocated && self.length != 0 {
            // SAFETY: the text is initialised, and the new block is larger than it.
            unsafe { copy(core::slice::from_raw_parts(self.start, self.length), block) };
        }
        (self.start, self.capacity, self.is_allocated) = (block, capacity, true);
        true
    }

    /// Appends `bytes` and a terminator. Out of memory, it keeps what fits.
    #[inline(never)]
    fn append(&mut self, bytes: &[u8], is_last: bool) -> Flow {
        // A loan leaves room for the terminator, so text that is in place never has to move.
        let is_in_place = bytes.as_ptr() == self.start.wrapping_add(self.length);
        let needed = self.length.saturating_add(bytes.len()).saturating_add(1);
        let fits = needed <= self.capacity
            || (!is_last && self.resize(needed.saturating_add(needed / 2)))
            || self.resize(needed);
        if let Some(room) = self.capacity.checked_sub(self.length + 1) {
            let kept = bytes.get(..room).unwrap_or(bytes);
            // SAFETY: `kept` and the terminator fit the capacity.
            unsafe {
                if !is_in_place {
                    copy(kept, self.start.add(self.length));
                }
                self.length += kept.len();
                self.start.add(self.length).write(0);
                platform::note_store(self.start.add(self.length - kept.len()), kept.len() + 1);
            }
        }
        if !fits {
            platform::set_errno(platform::ENOMEM);
            return Flow::Failed;
        }
        Flow::Open
    }
}

impl Sink for Growing {
    fn write(&mut self, bytes: &[u8]) -> Flow {
        self.append(bytes, false)
    }

    fn lend(&mut self) -> Option<Window> {
        let room = self.capacity.saturating_sub(self.length + 1);
        // SAFETY: that part of the block is free. `finish` puts the terminator back.
        unsafe { Window::new(self.start.wrapping_add(self.length), room) }
    }

    fn finish(&mut self, bytes: &[u8]) -> Flow {
        self.append(bytes, true)
    }
}
