//! Text that grows on Rust's heap, where a failed allocation is an error.

use alloc::string::String;
use alloc::vec::Vec;

use crate::bytes::{as_text, copy};
use crate::fault::Fault;
use crate::writer::{Flow, Sink, Window};

/// The sink for a `Vec`. A short text is staged, so that its block has just the right size. Once
/// there is a block, the rest is written in place.
#[derive(Default)]
pub struct Heap {
    pub bytes: Vec<u8>,
    /// An allocation has failed.
    pub is_refused: bool,
}

impl Heap {
    /// The text, with U+FFFD for bytes that are not UTF-8. With those it must still fit `limit`.
    #[inline]
    pub fn into_string(self, limit: usize) -> Result<String, Fault> {
        if as_text(&self.bytes).is_some() || str::from_utf8(&self.bytes).is_ok() {
            // SAFETY: it has just been checked.
            return Ok(unsafe { String::from_utf8_unchecked(self.bytes) });
        }
        replace_bad_bytes(&self.bytes, limit)
    }
}

#[cold]
fn replace_bad_bytes(bytes: &[u8], limit: usize) -> Result<String, Fault> {
    let pieces = || {
        let replacement = |invalid: &[u8]| if invalid.is_empty() { "" } else { "\u{fffd}" };
        bytes.utf8_chunks().flat_map(move |chunk| [chunk.valid(), replacement(chunk.invalid())])
    };
    let length = pieces().fold(0, |length: usize, piece| length.saturating_add(piece.len()));
    if length > limit {
        return Err(Fault::TooLong);
    }
    let mut text = String::new();
    text.try_reserve_exact(length).map_err(|_| Fault::OutOfMemory)?;
    text.extend(pieces());
    Ok(text)
}

impl Sink for Heap {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let list = &mut self.bytes;
        let has_room = if list.capacity() == 0 {
            allocate(list, bytes.len())
        } else {
            list.try_reserve(bytes.len()).is_ok()
        };
        if !has_room {
            self.is_refused = true;
            return Flow::Failed;
        }
        // SAFETY: the bytes fit the spare capacity. If they are there already, it has not moved.
        unsafe {
            let end = list.as_mut_ptr().add(list.len());
            if bytes.as_ptr() != end {
                copy(bytes, end);
            }
            list.set_len(list.len() + bytes.len());
        }
        Flow::Open
    }

    fn lend(&mut self) -> Option<Window> {
        let (length, capacity) = (self.bytes.len(), self.bytes.capacity());
        // SAFETY: only this sink uses the spare capacity.
        unsafe { Window::new(self.bytes.as_mut_ptr().add(length), capacity - length) }
    }
}

/// Most texts are allocated only once, and this is quicker for that than `try_reserve`.
#[inline]
fn allocate(empty: &mut Vec<u8>, size: usize) -> bool {
    let Ok(layout) = core::alloc::Layout::array::<u8>(size.max(1)) else { return false };
    // SAFETY: the size is not zero, and a block of that layout is a `Vec`'s capacity.
    unsafe {
        let block = alloc::alloc::alloc(layout);
        if !block.is_null() {
            core::ptr::write(empty, Vec::from_raw_parts(block, 0, layout.size()));
        }
        !block.is_null()
    }
}
