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
        let found =
            unsafe { stops::<0>(start.wrapping_add(length).wrapping_sub(skipped)) } >> skipped;
        // The extra bit keeps the result independent of the bytes past the limit.
        let run = (found | 1 << span).trailing_zeros() as usize;
        length += run;
        if run < span {
            break;
        }
    }
    length
}

/// Sixteen bytes in one register.
#[derive(Clone, Copy)]
pub struct Vector(__m128i);

impl Vector {
    /// The bytes of two words, lowest first.
    #[inline(always)]
    pub fn new([first, second]: [u64; 2]) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe { _mm_set_epi64x(second as i64, first as i64) })
    }

    /// The index of the last ASCII byte that is above `floor`, or 0.
    #[inline(always)]
    pub fn last_above(self, floor: u8) -> usize {
        // SAFETY: SSE2 is part of x86-64.
        let above =
            unsafe { _mm_movemask_epi8(_mm_cmpgt_epi8(self.0, _mm_set1_epi8(floor as i8))) };
        (above as u32 | 1).ilog2() as usize
    }

    /// The bytes with `byte` put in at `index`, which is below 16. The last one falls off.
    #[inline(always)]
    pub fn with_inserted(self, index: usize, byte: u8) -> [u8; 16] {
        static ONES_THEN_ZEROS: [[u8; 16]; 2] = [[0xff; 16], [0; 16]];
        let masks = ONES_THEN_ZEROS.as_ptr().cast::<u8>().wrapping_add(15 - index % 16);
        // SAFETY: both loads lie in the table, SSE2 is part of x86-64, and any 16 bytes are an
        // array.
        unsafe {
            let through = _mm_loadu_si128(masks.cast());
            let before = _mm_loadu_si128(masks.add(1).cast());
            let inserted = _mm_set1_epi32((u32::from(byte) * 0x0101_0101) as i32);
            let inserted = _mm_and_si128(_mm_xor_si128(through, before), inserted);
            let after = _mm_andnot_si128(through, _mm_slli_si128(self.0, 1));
            transmute::<__m128i, _>(_mm_or_si128(
                _mm_or_si128(_mm_and_si128(before, self.0), inserted),
                after,
            ))
        }
    }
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
