//! Scanning, copying and spelling raw bytes: the unsafe and vector code that speed needs.

#[cfg_attr(all(target_arch = "x86_64", not(feature = "small")), path = "sse2.rs")]
#[cfg_attr(not(all(target_arch = "x86_64", not(feature = "small"))), path = "scalar.rs")]
mod kernels;

pub use kernels::{Vector, c_length, hex_digits, literal_length};

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use crate::config::FAST;

/// Copies `source` and touches no other byte on either side. Up to 16 bytes take no branch on
/// their length, because the lengths of numbers and words cannot be predicted.
///
/// # Safety
/// `source.len()` bytes at `to` are writable. The two may be the same range, which
/// `sprintf(b, "%s...", b)` needs; any other overlap gives unspecified bytes.
#[inline(always)]
pub unsafe fn copy(source: &[u8], to: *mut u8) {
    static BLANK: [u8; 8] = [0; 8];
    let (from, length) = (source.as_ptr(), source.len());
    if !FAST || length.wrapping_sub(1) >= 16 {
        // SAFETY: the same conditions.
        return unsafe { copy_predictable(source, to) };
    }
    // Below four bytes, the four-byte moves go between two idle areas instead.
    let mut scratch = MaybeUninit::<[u8; 8]>::uninit();
    let from4 = select_unpredictable(length >= 4, from, BLANK.as_ptr().wrapping_add(4));
    let to4 =
        select_unpredictable(length >= 4, to, scratch.as_mut_ptr().cast::<u8>().wrapping_add(4));
    // SAFETY: the real ranges are used only for moves that they can hold. In the idle areas each
    // offset is in -3..=0, from their middle.
    unsafe {
        copy_four_to_sixteen(from4, to4, length);
        copy_ends::<1>(from, to, length);
        copy_block::<1>(from, to, length / 2);
    }
}

/// [`copy`], in fewer steps, for a length that is the same each time that a format is used.
///
/// # Safety
/// As for [`copy`].
#[inline(always)]
pub unsafe fn copy_predictable(source: &[u8], to: *mut u8) {
    let (from, length) = (source.as_ptr(), source.len());
    // SAFETY: every branch reads and writes within the first `length` bytes.
    unsafe {
        if !FAST {
            for (offset, &byte) in source.iter().enumerate() {
                // Volatile, or the loop becomes a call of a memcpy as large as the parser.
                to.add(offset).write_volatile(byte);
            }
        } else if length > 32 {
            if length > 64 {
                core::ptr::copy(from, to, length)
            } else {
                copy_ends::<32>(from, to, length)
            }
        } else if length > 16 {
            copy_ends::<16>(from, to, length);
        } else if length >= 4 {
            copy_four_to_sixteen(from, to, length);
        } else if length != 0 {
            copy_ends::<1>(from, to, length);
            copy_block::<1>(from, to, length / 2);
        }
    }
}

/// # Safety
/// As for [`copy_block`], at the offsets 0 to `length - 4`.
#[inline(always)]
unsafe fn copy_four_to_sixteen(from: *const u8, to: *mut u8, length: usize) {
    let inner = (length / 8) * 4;
    // SAFETY: `inner` is 0 below 8 bytes, and at most `length - 4` from there on.
    unsafe {
        copy_ends::<4>(from, to, length);
        copy_block::<4>(from, to, inner);
        copy_block::<4>(from, to, length.wrapping_sub(4 + inner));
    }
}

/// # Safety
/// As for [`copy_block`], at the offsets 0 and `length - N`.
#[inline(always)]
unsafe fn copy_ends<const N: usize>(from: *const u8, to: *mut u8, length: usize) {
    // SAFETY: promised by the caller.
    unsafe {
        copy_block::<N>(from, to, 0);
        copy_block::<N>(from, to, length.wrapping_sub(N));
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

/// Fills `room` with zeros, and gives it as an array.
#[inline(always)]
pub fn cleared<T: From<u8>, const N: usize>(room: &mut MaybeUninit<[T; N]>) -> &mut [T; N] {
    if FAST {
        return room.write(core::array::from_fn(|_| 0.into()));
    }
    // SAFETY: each element is written before the array is used. The writes are volatile, or the
    // loop becomes a call of a memset that is ten times its size.
    unsafe {
        (0..N).for_each(|index| room.as_mut_ptr().cast::<T>().add(index).write_volatile(0.into()));
        room.assume_init_mut()
    }
}
