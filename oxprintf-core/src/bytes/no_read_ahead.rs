//! Reading ahead, where it is never allowed. Without vectors it gains nothing, and on AArch64 an
//! unaligned read could reach a granule with another memory tag.

/// # Safety
/// None is needed.
pub unsafe fn read_ahead<const STOP: u8>(_: *const u8) -> Option<([u8; 32], usize)> {
    None
}

/// # Safety
/// None is needed.
pub unsafe fn read_ascii_ahead<const SIZE: usize, const STOP: u8>(
    _: *const u8,
) -> Option<([u8; 32], usize)> {
    None
}
