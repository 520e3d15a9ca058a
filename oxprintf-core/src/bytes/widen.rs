//! Bytes as wide units.

use crate::config::FAST;
use crate::unit::WideUnit;

/// Stores a unit for each of `bytes`, and says whether all were ASCII. Like `copy`, it takes the
/// same steps for a whole range of lengths.
///
/// # Safety
/// `to` is writable for that many units.
#[inline]
pub unsafe fn widen(bytes: &[u8], to: *mut WideUnit) -> bool {
    // SAFETY: each step lies within the bytes.
    unsafe {
        match bytes.len() {
            length @ 16.. if FAST => {
                let last = step::<16>(bytes, to, length - 16);
                (0..length / 16).fold(last, |all, index| all & step::<16>(bytes, to, 16 * index))
            }
            length @ 4.. if FAST => {
                let (last, inner) = (length - 4, (length & 8) / 2);
                [0, inner, last - inner, last]
                    .iter()
                    .fold(true, |all, &at| all & step::<4>(bytes, to, at))
            }
            length => (0..length).fold(true, |all, index| all & step::<1>(bytes, to, index)),
        }
    }
}

/// # Safety
/// `N` bytes from `start` on exist, and `to` has room for them there.
#[inline]
unsafe fn step<const N: usize>(bytes: &[u8], to: *mut WideUnit, start: usize) -> bool {
    // SAFETY: promised by the caller.
    unsafe {
        let (units, is_ascii) = spread(bytes.as_ptr().add(start).cast::<[u8; N]>().read());
        to.add(start).cast::<[WideUnit; N]>().write_unaligned(units);
        is_ascii
    }
}

#[cfg(not(vectors = "sse2"))]
#[inline]
fn spread<const N: usize>(run: [u8; N]) -> ([WideUnit; N], bool) {
    (run.map(WideUnit::from), run.is_ascii())
}

#[cfg(vectors = "sse2")]
#[inline]
fn spread<const N: usize>(run: [u8; N]) -> ([WideUnit; N], bool) {
    use core::arch::x86_64::*;
    let mut padded = [0; 16];
    padded[..N].copy_from_slice(&run);
    // SAFETY: the target has SSE2, and the vectors hold at least `N` units.
    unsafe {
        let (bytes, zero) =
            (core::mem::transmute::<[u8; 16], __m128i>(padded), _mm_setzero_si128());
        let pairs = [_mm_unpacklo_epi8(bytes, zero), _mm_unpackhi_epi8(bytes, zero)];
        let quads = pairs.map(|it| [_mm_unpacklo_epi16(it, zero), _mm_unpackhi_epi16(it, zero)]);
        let units = if size_of::<WideUnit>() == 2 { pairs.as_ptr() } else { quads.as_ptr().cast() };
        (units.cast::<[WideUnit; N]>().read(), _mm_movemask_epi8(bytes) == 0)
    }
}
