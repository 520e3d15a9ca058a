//! A byte at a time. The writes are volatile, or the compiler would turn each loop into a call of a
//! `memcpy` or `memset` that is ten times its size.

pub use super::bytewise::{find_percent, read_ahead, read_ascii_ahead, span, widen};

/// Copies `source`.
///
/// # Safety
/// `source.len()` bytes at `to` are writable.
#[inline]
pub unsafe fn copy(source: &[u8], to: *mut u8) {
    for (offset, &byte) in source.iter().enumerate() {
        // SAFETY: promised by the caller.
        unsafe { to.add(offset).write_volatile(byte) };
    }
}

/// Always declines, since the caller has a general way.
pub fn as_text(_: &[u8]) -> Option<&str> {
    None
}

/// Always declines too.
#[inline]
pub fn short_utf8(_: u32) -> Option<(u32, usize)> {
    None
}

/// Leaves the choice between a branch and a conditional move to the compiler.
#[inline]
pub fn keep_branch() {}
