//! A byte at a time. The writes are volatile, or the compiler would turn each loop into a call of a
//! `memcpy` or `memset` that is ten times its size.

use core::mem::MaybeUninit;

pub use super::bytewise::{find_percent, read_ahead, read_ascii_ahead, span, widen};

/// Holds the longest piece of text that is built in a register. Only an exponent and a wide
/// character can take more than four bytes.
pub type Word = cfg_select! { all(feature = "no-float", feature = "no-wide") => u32, _ => u64 };

/// Copies `source`.
///
/// # Safety
/// `source.len()` bytes at `to` are writable.
#[inline]
pub unsafe fn copy(source: &[u8], to: *mut u8) {
    for (offset, &byte) in source.iter().enumerate() {
        // SAFETY: promised by the caller.
        unsafe { to.add(offset).write_volatile(byte) };
    }
}

/// Fills `room` with `value`, and gives it as an array.
#[inline]
pub fn filled<T: Copy, const N: usize>(room: &mut MaybeUninit<[T; N]>, value: T) -> &mut [T; N] {
    // SAFETY: each element is written before the array is used.
    unsafe {
        (0..N).for_each(|index| room.as_mut_ptr().cast::<T>().add(index).write_volatile(value));
        room.assume_init_mut()
    }
}

/// Always declines, since the caller has a general way.
pub fn as_ascii(_: &[u8]) -> Option<&str> {
    None
}

/// Always declines too.
#[inline]
pub fn short_utf8(_: u32) -> Option<(u32, usize)> {
    None
}

/// Leaves the choice between a branch and a conditional move to the compiler.
#[inline]
pub fn keep_branch() {}
