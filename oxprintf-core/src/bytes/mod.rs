//! Scanning and copying raw bytes: the unsafe code that speed needs, in one place.

#[cfg_attr(all(target_arch = "x86_64", not(feature = "small")), path = "sse2.rs")]
#[cfg_attr(not(all(target_arch = "x86_64", not(feature = "small"))), path = "scalar.rs")]
mod scan;

pub use scan::{c_length, percent_index};

use core::ffi::c_char;
use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use crate::config::FAST;

/// The bytes of a C string, without the terminator, or `None` for a null pointer.
///
/// # Safety
/// `text` is null, or a terminated string that outlives `'a`.
#[inline(always)]
pub unsafe fn c_bytes<'a>(text: *const c_char) -> Option<&'a [u8]> {
    let start = text.cast::<u8>();
    // SAFETY: the string is readable up to its terminator.
    (!start.is_null())
        .then(|| unsafe { core::slice::from_raw_parts(start, c_length(start, usize::MAX)) })
}

/// Copies `source` and touches no other byte on either side.
///
/// # Safety
/// `source.len()` bytes at `target` are writable. The two may be the same range, which
/// `sprintf(b, "%s...", b)` needs; any other overlap gives unspecified bytes.
#[inline(always)]
pub unsafe fn copy(source: &[u8], target: *mut u8) {
    let (from, length) = (source.as_ptr(), source.len());
    // SAFETY: every branch reads and writes within the first `length` bytes.
    unsafe {
        if !FAST {
            for (offset, &byte) in source.iter().enumerate() {
                // Volatile, or the loop becomes a call of a memcpy as large as the parser.
                target.add(offset).write_volatile(byte);
            }
        } else if length.wrapping_sub(1) < 32 {
            copy_short(from, target, length);
        } else if length > 64 {
            core::ptr::copy(from, target, length);
        } else if length != 0 {
            copy_block::<32>(from, target, 0);
            copy_block::<32>(from, target, length - 32);
        }
    }
}

/// Copies 1 to 32 bytes without a branch, because the lengths of numbers and words cannot be
/// predicted. Moves that would be too wide go to a scratch area.
///
/// # Safety
/// As for [`copy`], with `length` in 1..=32.
#[inline(always)]
unsafe fn copy_short(from: *const u8, to: *mut u8, length: usize) {
    static BLANK: [u8; 24] = [0; 24];
    let mut scratch = MaybeUninit::<[u8; 24]>::uninit();
    // Both have eight bytes in front, since an unused move starts at `length - 8`.
    let idle = (BLANK.as_ptr().wrapping_add(8), scratch.as_mut_ptr().cast::<u8>().wrapping_add(8));
    let ends = |width: usize| {
        let fits = length >= width;
        (select_unpredictable(fits, from, idle.0), select_unpredictable(fits, to, idle.1))
    };
    let last = |width: usize| length.wrapping_sub(width);
    // SAFETY: a move of some width uses the real ranges only if they are that long, and then
    // stays inside them. Otherwise its offset is in -7..=0, inside the idle areas.
    unsafe {
        let (from8, to8) = ends(8);
        let inner = (length >> 4) << 3;
        for offset in [0, inner, last(8).wrapping_sub(inner), last(8)] {
            copy_block::<8>(from8, to8, offset);
        }
        let (from4, to4) = ends(4);
        copy_block::<4>(from4, to4, 0);
        copy_block::<4>(from4, to4, last(4));
        for offset in [0, length / 2, last(1)] {
            copy_block::<1>(from, to, offset);
        }
    }
}

/// # Safety
/// `N` bytes at `offset`, which may be a wrapped negative number, are valid on both sides.
#[inline(always)]
unsafe fn copy_block<const N: usize>(from: *const u8, to: *mut u8, offset: usize) {
    // SAFETY: promised by the caller; byte arrays need no alignment.
    unsafe {
        let block = from.wrapping_add(offset).cast::<[u8; N]>().read();
        to.wrapping_add(offset).cast::<[u8; N]>().write(block);
    }
}
