//! Appending to a `Vec` or a `String`, where a failed allocation is an error.

use alloc::string::String;
use alloc::vec::Vec;

use crate::bytes::copy;

#[inline]
pub fn append(list: &mut Vec<u8>, bytes: &[u8]) -> bool {
    let has_room = if list.capacity() == 0 {
        allocate(list, bytes.len())
    } else {
        list.try_reserve(bytes.len()).is_ok()
    };
    if has_room {
        // SAFETY: the bytes fit the spare capacity, which they fill.
        unsafe {
            copy(bytes, list.as_mut_ptr().add(list.len()));
            list.set_len(list.len() + bytes.len());
        }
    }
    has_room
}

#[inline]
pub fn append_str(string: &mut String, text: &str) -> bool {
    // SAFETY: all of `text` is appended, or none of it.
    append(unsafe { string.as_mut_vec() }, text.as_bytes())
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
