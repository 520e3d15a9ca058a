//! Text that grows on Rust's heap, where a failed allocation is an error.

use alloc::string::String;
use alloc::vec::Vec;

use super::output::utf8::Decoder;
use crate::bytes::{as_ascii, copy};
use crate::writer::{Flow, Sink, Window};

/// The sink for a `Vec`. A short text is staged, so that its block has just the right size. Once
/// there is a block, the rest is written in place.
#[derive(Default)]
pub struct Heap(pub Vec<u8>);

impl Heap {
    /// The text, with U+FFFD for bytes that are not UTF-8. `None` if there is no memory for that.
    #[inline]
    pub fn into_string(self) -> Option<String> {
        if as_ascii(&self.0).is_some() || str::from_utf8(&self.0).is_ok() {
            // SAFETY: it has just been checked.
            return Some(unsafe { String::from_utf8_unchecked(self.0) });
        }
        self.replace_bad_bytes()
    }

    #[cold]
    fn replace_bad_bytes(self) -> Option<String> {
        let mut text = String::new();
        let append =
            |piece: &str| text.try_reserve(piece.len()).map(|()| text.push_str(piece)).is_ok();
        let mut decoder = Decoder::new(append);
        let is_whole = decoder.write(&self.0) == Flow::Open && decoder.end();
        drop(decoder);
        is_whole.then_some(text)
    }
}

impl Sink for Heap {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Flow {
        let list = &mut self.0;
        let has_room = if list.capacity() == 0 {
            allocate(list, bytes.len())
        } else {
            list.try_reserve(bytes.len()).is_ok()
        };
        if !has_room {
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
        let (length, capacity) = (self.0.len(), self.0.capacity());
        // SAFETY: only this sink uses the spare capacity.
        unsafe { Window::new(self.0.as_mut_ptr().add(length), capacity - length) }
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
