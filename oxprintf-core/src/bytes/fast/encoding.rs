//! ASCII, UTF-8 and wide units, with no loop over the bytes.

use super::spread;
use crate::bytes::bytewise;

/// `bytes`, if they are UTF-8. Like `copy`, the test for ASCII takes the same loads for a whole
/// range of lengths.
#[inline]
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    let is_ascii = match bytes.len() {
        16..64 => four_loads::<16>(bytes),
        4..16 => four_loads::<4>(bytes),
        _ => bytes.is_ascii(),
    };
    match is_ascii {
        // SAFETY: ASCII is UTF-8.
        true => Some(unsafe { str::from_utf8_unchecked(bytes) }),
        false => str::from_utf8(bytes).ok(),
    }
}

/// The length is at least `N`, and below `4 * N`.
#[inline]
fn four_loads<const N: usize>(bytes: &[u8]) -> bool {
    let (last, inner) = (bytes.len() - N, (bytes.len() & (2 * N)) / 2);
    let load = |offset: usize| {
        let mut word = [0; 16];
        // SAFETY: `inner` is 0 below `2 * N` bytes, and at most `last` from there on.
        word[..N].copy_from_slice(unsafe { bytes.get_unchecked(offset..offset + N) });
        u128::from_ne_bytes(word)
    };
    (load(0) | load(inner) | load(last - inner) | load(last)) & u128::from_ne_bytes([0x80; 16]) == 0
}

/// The bytes of a character beyond ASCII, lowest first, and their number, if that is two or three.
#[inline]
pub fn short_utf8(code_point: u32) -> Option<(u32, usize)> {
    let last_two = code_point >> 6 & 0x3f | (code_point & 0x3f) << 8;
    match code_point {
        ..0x800 => Some((last_two | 0x80c0, 2)),
        0x800..0x1_0000 => Some((code_point >> 12 | last_two << 8 | 0x80_80e0, 3)),
        _ => None,
    }
}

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
