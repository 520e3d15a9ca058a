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

/// Without vectors, reading ahead gains nothing, so this always declines.
///
/// # Safety
/// None is needed.
pub unsafe fn read_ahead<const STOP: u8>(_: *const u8, _: usize) -> Option<([u8; 32], usize)> {
    None
}

/// As [`read_ahead`].
///
/// # Safety
/// None is needed.
pub unsafe fn read_ascii_ahead<const SIZE: usize, const STOP: u8>(
    _: *const u8,
) -> Option<([u8; 32], usize)> {
    None
}

/// Stores a unit for each of `bytes`, and says whether all were ASCII.
///
/// # Safety
/// `to` is writable for that many units.
#[inline]
pub unsafe fn widen<U: From<u8>>(bytes: &[u8], to: *mut U) -> bool {
    bytes.iter().enumerate().fold(true, |is_ascii, (index, &byte)| {
        // SAFETY: promised by the caller.
        unsafe { to.add(index).write_unaligned(byte.into()) };
        is_ascii & byte.is_ascii()
    })
}
