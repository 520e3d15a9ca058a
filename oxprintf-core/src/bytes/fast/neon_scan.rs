//! Scanning in NEON. It reads only aligned blocks, for the sake of memory tagging.

use core::arch::aarch64::*;
use core::arch::asm;
use core::mem::transmute;

use super::aligned;
use super::neon_spell::nibbles;

/// Four bits for each byte of `bytes` that is `FIRST` or `SECOND`.
#[inline]
fn matches<const FIRST: u8, const SECOND: u8>(bytes: uint8x16_t) -> u64 {
    // SAFETY: the target has NEON.
    unsafe {
        let equal = |byte: u8| vceqq_u8(bytes, vdupq_n_u8(byte));
        nibbles(vorrq_u8(equal(FIRST), equal(SECOND)))
    }
}

/// Sixteen bytes. It is assembly because Rust's own loads may not pass the end of an object.
///
/// # Safety
/// `block` is aligned, and one of its bytes is readable.
#[inline]
unsafe fn load(block: *const u8) -> uint8x16_t {
    let bytes;
    // SAFETY: promised by the caller.
    unsafe {
        asm!(
            "ldr {:q}, [{}]",
            out(vreg) bytes,
            in(reg) block,
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    bytes
}

/// A block that starts with the bytes at `start`, and how many of those come before `STOP` or a zero.
/// That is at most 32, and may pass `limit`.
///
/// # Safety
/// `start` is readable up to its terminator or for `limit` bytes, which is not 0, whichever comes first.
#[inline(always)]
pub unsafe fn read_ahead<const STOP: u8>(
    start: *const u8,
    limit: usize,
) -> Option<([u8; 32], usize)> {
    static PLACES: [u8; 32] = {
        let (mut places, mut place) = ([0; 32], 0);
        while place < 32 {
            (places[place], place) = (place as u8, place + 1);
        }
        places
    };
    let skipped = start.addr() % 16;
    let run = |stops: u64| stops.trailing_zeros() as usize / 4;
    // SAFETY: a block is loaded only if the bytes before it hold no stop, and are fewer than `limit`.
    // The places lie in their table, and any 32 bytes are an array.
    unsafe {
        let mut blocks = [load(start.wrapping_sub(skipped)); 3];
        let mut stops = matches::<0, STOP>(blocks[0]) >> (4 * skipped);
        let (mut passed, mut next) = (0, 16 - skipped);
        for block in &mut blocks[1..] {
            if stops != 0 || next >= limit {
                break;
            }
            *block = load(start.wrapping_add(next));
            (stops, passed, next) = (matches::<0, STOP>(*block), next, next + 16);
        }
        let places = vld1q_u8(PLACES.as_ptr().add(skipped));
        let joined = |at: usize| vqtbl2q_u8(uint8x16x2_t(blocks[at], blocks[at + 1]), places);
        let bytes = transmute::<[uint8x16_t; 2], [u8; 32]>([joined(0), joined(1)]);
        Some((bytes, (passed + run(stops)).min(32)))
    }
}

/// How many bytes of the C string at `start` come before `STOP` or its end, but at most `limit`.
///
/// # Safety
/// `start` is readable up to its terminator or for `limit` bytes, whichever comes first.
#[inline]
pub unsafe fn span<const STOP: u8>(start: *const u8, limit: usize) -> usize {
    // SAFETY: the block holds a byte of the string.
    aligned::span::<4>(start, limit, |block| matches::<0, STOP>(unsafe { load(block) }))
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
