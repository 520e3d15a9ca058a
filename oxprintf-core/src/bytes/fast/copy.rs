//! Exact copies, which touch no other byte on either side.
//!
//! The length of a word or a message cannot be predicted. So each range of lengths takes the same
//! moves, which overlap more or less.

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

/// Copies `source`.
///
/// # Safety
/// `source.len()` bytes at `to` are writable. They lie outside `source`.
#[inline]
pub unsafe fn copy(source: &[u8], to: *mut u8) {
    let (from, length) = (source.as_ptr(), source.len());
    // SAFETY: every branch reads and writes within the first `length` bytes.
    unsafe {
        if length >= 64 {
            core::ptr::copy_nonoverlapping(from, to, length);
        } else if length >= 16 {
            // All moves but the last keep the alignment, and so do not straddle a cache line.
            let whole = (length - 16) & !15;
            for offset in [0, (whole / 2) & 16, whole, length - 16] {
                one_move::<16>(from, to, offset);
            }
        } else if length != 0 {
            below_sixteen(from, to, length);
        }
    }
}

/// [`copy`] for at most 32 bytes, with no branch on their number.
///
/// # Safety
/// As for [`copy`].
#[inline]
pub unsafe fn copy_short(source: &[u8], to: *mut u8) {
    let (from, length) = (source.as_ptr(), source.len());
    let mut scratch = MaybeUninit::uninit();
    if length != 0 {
        // SAFETY: each move is within the first `length` bytes, or within the idle areas.
        unsafe {
            below_sixteen(from, to, length.min(15));
            let (from, to) = unless_idle(length >= 16, from, to, &mut scratch);
            one_move::<16>(from, to, 0);
            one_move::<16>(from, to, length.wrapping_sub(16));
        }
    }
}

/// [`copy_short`] in two moves, for a length that is predictable.
///
/// # Safety
/// As for [`copy`], and there are at most 32 bytes.
#[inline]
pub unsafe fn copy_ends(source: &[u8], to: *mut u8) {
    let (from, length) = (source.as_ptr(), source.len());
    macro_rules! in_moves_of {
        ($($size:literal),+) => {$(
            if length >= $size {
                // SAFETY: both moves are within the first `length` bytes.
                return unsafe {
                    one_move::<$size>(from, to, 0);
                    one_move::<$size>(from, to, length - $size);
                };
            }
        )+};
    }
    in_moves_of!(16, 8, 4, 2, 1);
}

/// `from` and `to` if the move `is_real`. Otherwise the middles of two idle areas of 32 bytes,
/// where it does no harm. That is quicker than a branch around the move.
#[inline]
fn unless_idle(
    is_real: bool,
    from: *const u8,
    to: *mut u8,
    scratch: &mut MaybeUninit<[u8; 32]>,
) -> (*const u8, *mut u8) {
    static BLANK: [u8; 32] = [0; 32];
    let idle =
        (BLANK.as_ptr().wrapping_add(16), scratch.as_mut_ptr().cast::<u8>().wrapping_add(16));
    (select_unpredictable(is_real, from, idle.0), select_unpredictable(is_real, to, idle.1))
}

/// # Safety
/// `length` bytes, 1 to 15, are valid on both sides.
#[inline]
unsafe fn below_sixteen(from: *const u8, to: *mut u8, length: usize) {
    let mut scratch = MaybeUninit::uninit();
    let (from4, to4) = unless_idle(length >= 4, from, to, &mut scratch);
    let (last, inner) = (length.wrapping_sub(4), (length & 8) / 2);
    // SAFETY: `inner` is 0 below 8 bytes, and at most `last` from there on. In the idle areas each
    // offset is in -3..=0.
    unsafe {
        for offset in [0, inner, last.wrapping_sub(inner), last] {
            one_move::<4>(from4, to4, offset);
        }
        [0, length / 2, length - 1].into_iter().for_each(|offset| one_move::<1>(from, to, offset));
    }
}

/// # Safety
/// `N` bytes at `offset`, which may be a wrapped negative number, are valid on both sides.
#[inline]
unsafe fn one_move<const N: usize>(from: *const u8, to: *mut u8, offset: usize) {
    // SAFETY: promised by the caller; byte arrays need no alignment.
    unsafe {
        let block = from.wrapping_add(offset).cast::<[u8; N]>().read();
        to.wrapping_add(offset).cast::<[u8; N]>().write(block);
    }
}
