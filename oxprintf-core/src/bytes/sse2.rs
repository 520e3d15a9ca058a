//! Scanning sixteen bytes at a time with SSE2, which every x86-64 processor has.

use core::arch::asm;
use core::arch::x86_64::{
    __m128i, _mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8,
};
use core::hint::select_unpredictable;

#[inline(always)]
fn matches(block: __m128i, byte: u8) -> u32 {
    // SAFETY: SSE2 is part of x86-64.
    unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(block, _mm_set1_epi8(byte as i8))) as u32 }
}

/// A bit for each zero among the sixteen bytes at `block`.
///
/// # Safety
/// `block` is aligned to 16, and one of its bytes is readable.
#[inline(always)]
unsafe fn zeros(block: *const u8) -> u32 {
    let bytes: __m128i;
    // SAFETY: an aligned block lies in one page, so it is readable if one byte is. The load is
    // assembly because Rust's own may not pass the end of an object. Valgrind accepts it, too.
    unsafe {
        asm!(
            "movdqa {}, [{}]",
            out(xmm_reg) bytes,
            in(reg) block,
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    matches(bytes, 0)
}

/// The length of the C string at `start`, or `limit` if that is less.
///
/// # Safety
/// `start` is readable up to its terminator or for `limit` bytes, whichever comes first.
#[inline(always)]
pub unsafe fn c_length(start: *const u8, limit: usize) -> usize {
    if limit != usize::MAX {
        // SAFETY: the same conditions.
        return unsafe { bounded_length(start, limit) };
    }
    let skipped = start.addr() % 16;
    let mut block = start.wrapping_sub(skipped);
    // SAFETY: the first block holds `start`. Each later one is read only if no terminator came
    // before it, so its first byte is part of the string.
    unsafe {
        let first = zeros(block) >> skipped;
        // Whether a short word crosses into the next block cannot be predicted.
        block = select_unpredictable(first == 0, block.wrapping_add(16), block);
        let mut found = first | zeros(block) << (16 - skipped);
        if found != 0 {
            return found.trailing_zeros() as usize;
        }
        while found == 0 {
            block = block.wrapping_add(16);
            found = zeros(block);
        }
        block.addr() - start.addr() + found.trailing_zeros() as usize
    }
}

/// # Safety
/// As for [`c_length`].
#[inline(never)]
unsafe fn bounded_length(start: *const u8, limit: usize) -> usize {
    let mut length = 0;
    while length < limit {
        let skipped = (start.addr() + length) % 16;
        let span = (16 - skipped).min(limit - length);
        // SAFETY: the byte at `length` is below the limit and no terminator came before it.
        let found = unsafe { zeros(start.wrapping_add(length).wrapping_sub(skipped)) } >> skipped;
        // The extra bit keeps the result independent of the bytes past the limit.
        let run = (found | 1 << span).trailing_zeros() as usize;
        length += run;
        if run < span {
            break;
        }
    }
    length
}

/// The index of the first `%` in `block`, or 16.
#[inline(always)]
pub fn percent_index(block: &[u8; 16]) -> usize {
    // SAFETY: the load covers exactly the array.
    let bytes = unsafe { _mm_loadu_si128(block.as_ptr().cast()) };
    (matches(bytes, b'%') | 1 << 16).trailing_zeros() as usize
}
