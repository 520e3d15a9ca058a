//! Scanning a byte at a time.

/// The length of the C string at `start`, or `limit` if that is less.
///
/// # Safety
/// `start` is readable up to its terminator or for `limit` bytes, whichever comes first.
#[inline]
pub unsafe fn c_length(start: *const u8, limit: usize) -> usize {
    let mut length = 0;
    // SAFETY: the scan stops at the limit and at the terminator. The read is volatile, or the
    // loop becomes a call of a strlen that firmware need not have.
    while length < limit && unsafe { start.add(length).read_volatile() } != 0 {
        length += 1;
    }
    length
}

/// The index of the first `%` in `block`, or 16.
#[inline]
pub fn percent_index(block: &[u8; 16]) -> usize {
    block.iter().position(|&byte| byte == b'%').unwrap_or(16)
}
