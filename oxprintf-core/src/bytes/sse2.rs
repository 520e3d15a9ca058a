//! The kernels in SSE2, which every x86-64 processor has.

use core::arch::asm;
use core::arch::x86_64::*;
use core::ffi::CStr;
use core::hint::select_unpredictable;
use core::mem::transmute;

/// A bit for each of the sixteen bytes at `block` that is zero or `STOP`.
///
/// # Safety
/// `block` is aligned to 16, and one of its bytes is readable.
#[inline(always)]
unsafe fn stops<const STOP: u8>(block: *const u8) -> u32 {
    // SAFETY: an aligned block lies in one page, so it is readable if one byte is. The load is
    // assembly because Rust's own may not pass the end of an object. Valgrind accepts it, too.
    unsafe {
        let bytes: __m128i;
        asm!(
            "movdqa {}, [{}]",
            out(xmm_reg) bytes,
            in(reg) block,
            options(pure, readonly, nostack, preserves_flags),
        );
        let equal = |byte: u8| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
        _mm_movemask_epi8(_mm_or_si128(equal(0), equal(STOP))) as u32
    }
}

/// How many bytes of the C string at `start` come before its first `%`.
///
/// # Safety
/// `start` is readable up to its terminator.
#[inline(always)]
pub unsafe fn literal_length(start: *const u8) -> usize {
    let skipped = start.addr() % 16;
    let mut block = start.wrapping_sub(skipped);
    // SAFETY: the first block holds `start`.
    let mut found = unsafe { stops::<b'%'>(block) } >> skipped;
    if found != 0 {
        return found.trailing_zeros() as usize;
    }
    while found == 0 {
        block = block.wrapping_add(16);
        // SAFETY: no terminator came before this block, so its first byte is in the string.
        found = unsafe { stops::<b'%'>(block) };
    }
    block.addr() - start.addr() + found.trailing_zeros() as usize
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
        let first = stops::<0>(block) >> skipped;
        // Whether a short word crosses into the next block cannot be predicted.
        block = select_unpredictable(first == 0, block.wrapping_add(16), block);
        match first | stops::<0>(block) << 16 >> skipped {
            // The C library's strlen has the widest vectors that this processor offers.
            0 => CStr::from_ptr(start.cast()).count_bytes(),
            found => found.trailing_zeros() as usize,
        }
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
        let found = unsafe { stops::<0>(start.wrapping_add(length).wrapping_sub(skipped)) } >> skipped;
        // The extra bit keeps the result independent of the bytes past the limit.
        let run = (found | 1 << span).trailing_zeros() as usize;
        length += run;
        if run < span {
            break;
        }
    }
    length
}

/// The digits of two numbers below 10^8, eight for each.
#[inline(always)]
pub fn decimal_digits(high: u32, low: u32) -> [u8; 16] {
    // Each step splits every lane in two. The quotient comes from a multiplication that is exact
    // in the lane's range, and stays in the low half while the remainder moves to the high half.
    // SAFETY: SSE2 is part of x86-64, and any 16 bytes are an array.
    unsafe {
        let eights = _mm_unpacklo_epi64(_mm_cvtsi32_si128(high as i32), _mm_cvtsi32_si128(low as i32));
        let high = _mm_srli_epi64(_mm_mul_epu32(eights, _mm_set1_epi64x(109_951_163)), 40);
        let low = _mm_sub_epi32(eights, _mm_mul_epu32(high, _mm_set1_epi64x(10_000)));
        let fours = _mm_or_si128(high, _mm_slli_epi64(low, 32));
        let high = _mm_srli_epi16(_mm_mulhi_epu16(fours, _mm_set1_epi16(5_243)), 3);
        let low = _mm_sub_epi16(fours, _mm_mullo_epi16(high, _mm_set1_epi16(100)));
        let twos = _mm_or_si128(high, _mm_slli_epi32(low, 16));
        let high = _mm_mulhi_epu16(twos, _mm_set1_epi16(6_554));
        let moved = _mm_mullo_epi16(high, _mm_set1_epi16((10 << 8) - 1));
        let ones = _mm_sub_epi16(_mm_slli_epi16(twos, 8), moved);
        transmute::<__m128i, [u8; 16]>(_mm_add_epi8(ones, _mm_set1_epi8(b'0' as i8)))
    }
}

#[inline(always)]
fn vector(bytes: [u8; 16]) -> __m128i {
    // SAFETY: any 16 bytes are a vector.
    unsafe { transmute::<[u8; 16], __m128i>(bytes) }
}

/// Turns the leading `0` of `digits` into a minus sign, if `is_negative`.
#[inline(always)]
pub fn with_minus(digits: [u8; 16], is_negative: bool) -> [u8; 16] {
    let change = i32::from(b'0' - b'-') * i32::from(is_negative);
    // SAFETY: SSE2 is part of x86-64, and any 16 bytes are an array.
    unsafe { transmute::<__m128i, _>(_mm_sub_epi8(vector(digits), _mm_cvtsi32_si128(change))) }
}

/// Puts `byte` in at `index`, which is below 16. The last byte falls off.
#[inline(always)]
pub fn insert(bytes: [u8; 16], index: usize, byte: u8) -> [u8; 16] {
    static ONES_THEN_ZEROS: [[u8; 16]; 2] = [[0xff; 16], [0; 16]];
    let masks = ONES_THEN_ZEROS.as_ptr().cast::<u8>().wrapping_add(15 - index % 16);
    // SAFETY: both loads lie in the table, SSE2 is part of x86-64, and any 16 bytes are an array.
    unsafe {
        let (through, before) = (_mm_loadu_si128(masks.cast()), _mm_loadu_si128(masks.add(1).cast()));
        let choose = |mask, set, clear| _mm_or_si128(_mm_and_si128(mask, set), _mm_andnot_si128(mask, clear));
        let inserted = _mm_set1_epi32((u32::from(byte) * 0x0101_0101) as i32);
        let rest = choose(through, inserted, _mm_slli_si128(vector(bytes), 1));
        transmute::<__m128i, _>(choose(before, vector(bytes), rest))
    }
}

/// The number of `digits` without the zeros at their end, but at least one.
#[inline(always)]
pub fn significant(digits: [u8; 16]) -> usize {
    // SAFETY: SSE2 is part of x86-64.
    let others = unsafe { _mm_movemask_epi8(_mm_cmpgt_epi8(vector(digits), _mm_set1_epi8(b'0' as i8))) };
    (others as u32 | 1).ilog2() as usize + 1
}

/// The sixteen hexadecimal digits of `value`. `ten` is `a` or `A`.
#[inline(always)]
pub fn hex_digits(value: u64, ten: u8) -> [u8; 16] {
    // SAFETY: SSE2 is part of x86-64, and any 16 bytes are an array.
    unsafe {
        let bytes = _mm_cvtsi64_si128(value.swap_bytes() as i64);
        let both = _mm_unpacklo_epi8(_mm_srli_epi16(bytes, 4), bytes);
        let digits = _mm_and_si128(both, _mm_set1_epi8(15));
        let gap = _mm_set1_epi32((u32::from(ten - b'9' - 1) * 0x0101_0101) as i32);
        let gaps = _mm_and_si128(_mm_cmpgt_epi8(digits, _mm_set1_epi8(9)), gap);
        let characters = _mm_add_epi8(_mm_add_epi8(digits, _mm_set1_epi8(b'0' as i8)), gaps);
        transmute::<__m128i, [u8; 16]>(characters)
    }
}
