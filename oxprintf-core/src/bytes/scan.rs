//! Scanning a byte at a time, for any processor.

/// How many bytes of the C string at `start` come before `STOP` or its end, but at most `limit`.
///
/// # Safety
/// `start` is readable up to its terminator or for `limit` bytes, whichever comes first.
#[inline]
pub unsafe fn span<const STOP: u8>(start: *const u8, limit: usize) -> usize {
    let mut length = 0;
    // SAFETY: the scan stops at the limit and at the terminator. The read is volatile, or the
    // loop becomes a call of a strlen that firmware need not have.
    let read = |index: usize| unsafe { start.add(index).read_volatile() };
    while length < limit
        && let byte @ 1.. = read(length)
        && byte != STOP
    {
        length += 1;
    }
    length
}

/// The index of the first `%`, or the length.
#[inline]
pub fn find_percent(bytes: &[u8]) -> usize {
    bytes.iter().position(|&byte| byte == b'%').unwrap_or(bytes.len())
}
