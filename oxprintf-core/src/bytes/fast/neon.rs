//! Scanning in NEON. It reads only aligned blocks, for the sake of memory tagging.

use core::arch::aarch64::*;
use core::arch::asm;

use super::aligned;

/// Four bits for each byte of `bytes` that is `FIRST` or `SECOND`.
#[inline]
fn matches<const FIRST: u8, const SECOND: u8>(bytes: uint8x16_t) -> u64 {
    // SAFETY: the target has NEON.
    unsafe {
        let equal = |byte: u8| vceqq_u8(bytes, vdupq_n_u8(byte));
        let halves = vshrn_n_u16::<4>(vreinterpretq_u16_u8(vorrq_u8(equal(FIRST), equal(SECOND))));
        vget_lane_u64::<0>(vreinterpret_u64_u8(halves))
    }
}

/// How many bytes of the C string at `start` come before `STOP` or its end, but at most `limit`.
///
/// # Safety
/// `start` is readable up to its terminator or for `limit` bytes, whichever comes first.
#[inline]
pub unsafe fn span<const STOP: u8>(start: *const u8, limit: usize) -> usize {
    aligned::span::<4>(start, limit, |block| {
        let bytes: uint8x16_t;
        // SAFETY: the block is readable. Rust's own loads may not pass the end of an object.
        unsafe {
            asm!(
                "ldr {:q}, [{}]",
                out(vreg) bytes,
                in(reg) block,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        matches::<0, STOP>(bytes)
    })
}

/// The index of the first `%`, or the length.
#[inline]
pub fn find_percent(bytes: &[u8]) -> usize {
    let (blocks, tail) = bytes.as_chunks::<16>();
    for (index, block) in blocks.iter().enumerate() {
        // SAFETY: the block has sixteen bytes.
        if let found @ 1.. = matches::<b'%', b'%'>(unsafe { vld1q_u8(block.as_ptr()) }) {
            return 16 * index + found.trailing_zeros() as usize / 4;
        }
    }
    16 * blocks.len() + tail.iter().take_while(|&&byte| byte != b'%').count()
}
