//! Bytes as wide units.

use super::processor::spread;
use crate::bytes::bytewise;

/// Stores a unit for each of `bytes`, and says whether all were ASCII. Like `copy`, it takes the
/// same steps for a whole range of lengths.
///
/// # Safety
/// `to` is writable for that many units, which are `u16` or `u32`.
#[inline]
pub unsafe fn widen<U: From<u8> + Copy>(bytes: &[u8], to: *mut U) -> bool {
    // SAFETY: each step lies within the bytes.
    unsafe {
        match bytes.len() {
            length @ 16.. => {
                let last = step::<U, 16>(bytes, to, length - 16);
                (0..length / 16).fold(last, |all, index| all & step::<U, 16>(bytes, to, 16 * index))
            }
            length @ 4.. => {
                let (last, inner) = (length - 4, (length & 8) / 2);
                [0, inner, last - inner, last]
                    .iter()
                    .fold(true, |all, &at| all & step::<U, 4>(bytes, to, at))
            }
            _ => bytewise::widen(bytes, to),
        }
    }
}

/// # Safety
/// `N` bytes from `start` on exist, and `to` has room for them there.
#[inline]
unsafe fn step<U: From<u8> + Copy, const N: usize>(bytes: &[u8], to: *mut U, start: usize) -> bool {
    // SAFETY: promised by the caller.
    unsafe {
        let (units, is_ascii) = spread::<U, N>(bytes.as_ptr().add(start).cast::<[u8; N]>().read());
        to.add(start).cast::<[U; N]>().write_unaligned(units);
        is_ascii
    }
}
