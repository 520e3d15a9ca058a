//! Spelling digits in SSE2.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

/// The index of the highest set bit of `value`, or 0.
#[inline]
pub fn log2(value: u64) -> u32 {
    // `bsr` is slow on AMD, so this uses `lzcnt`, which gives 63 minus the index. An older
    // processor runs that instruction as `bsr`, which gives the index itself. The result for the
    // value 1 is 63 on the first kind and 0 on the second, so combining it with the answer gives
    // the index on both.
    let count = |mut bits: u64| {
        // SAFETY: every x86-64 processor runs this encoding.
        unsafe { asm!("lzcnt {0}, {0}", inout(reg) bits, options(pure, nomem, nostack)) };
        bits as u32
    };
    (count(value | 1) ^ count(1)) % 64
}

/// Sixteen bytes in one register.
#[derive(Clone, Copy)]
pub struct Vector(__m128i);

impl Vector {
    #[inline]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: any 16 bytes are a vector.
        Self(unsafe { transmute::<[u8; 16], __m128i>(bytes) })
    }

    /// The index of the last ASCII byte that is above `floor`, or 0.
    #[inline]
    pub fn last_above(self, floor: u8) -> usize {
        // SAFETY: SSE2 is part of x86-64.
        let above =
            unsafe { _mm_movemask_epi8(_mm_cmpgt_epi8(self.0, _mm_set1_epi8(floor as i8))) };
        (above as u32 | 1).ilog2() as usize
    }

    /// The bytes with a gap at `index`, which wraps at 16. The last one falls off.
    #[inline]
    pub fn with_gap(self, index: usize) -> [u8; 16] {
        static ZEROS_THEN_ONES: [[u8; 16]; 2] = [[0; 16], [0xff; 16]];
        let mask = ZEROS_THEN_ONES.as_ptr().cast::<u8>().wrapping_add(16 - index % 16);
        // SAFETY: the load lies in the table, SSE2 is part of x86-64, and any 16 bytes are an array.
        unsafe {
            let after = _mm_and_si128(_mm_loadu_si128(mask.cast()), self.0);
            let before = _mm_xor_si128(self.0, after);
            transmute::<__m128i, _>(_mm_or_si128(before, _mm_slli_si128(after, 1)))
        }
    }
}

/// The sixteen hexadecimal digits of `value`. `ten` is `a` or `A`.
#[inline]
pub fn hex_digits(value: u64, ten: u8) -> [u8; 16] {
    static GAPS: [[u8; 16]; 2] = [[b'A' - b'9' - 1; 16], [b'a' - b'9' - 1; 16]];
    // SAFETY: SSE2 is part of x86-64, and any 16 bytes are an array.
    unsafe {
        let bytes = _mm_cvtsi64_si128(value.swap_bytes() as i64);
        let both = _mm_unpacklo_epi8(_mm_srli_epi16(bytes, 4), bytes);
        let digits = _mm_and_si128(both, _mm_set1_epi8(15));
        let gap = _mm_loadu_si128(GAPS[usize::from(ten == b'a')].as_ptr().cast());
        let gaps = _mm_and_si128(_mm_cmpgt_epi8(digits, _mm_set1_epi8(9)), gap);
        let characters = _mm_add_epi8(_mm_add_epi8(digits, _mm_set1_epi8(b'0' as i8)), gaps);
        transmute::<__m128i, [u8; 16]>(characters)
    }
}

/// The digits, of `BITS` bits each, of the top of `value`.
#[inline]
pub fn bit_digits<const BITS: i32>(value: u64) -> [u8; 16] {
    let low = |digits: i32| (1_i32 << (digits * BITS)) - 1;
    // SAFETY: SSE2 is part of x86-64, and any 16 bytes are an array.
    unsafe {
        // Each step halves every lane, and puts its upper digits first.
        let by = |digits: i32| _mm_cvtsi32_si128(digits * BITS);
        let lanes = _mm_set_epi64x((value << (8 * BITS)) as i64, value as i64);
        let lanes = _mm_srl_epi64(lanes, _mm_cvtsi32_si128(64 - 8 * BITS));
        let later = _mm_slli_epi64(_mm_and_si128(lanes, _mm_set1_epi64x(low(4).into())), 32);
        let lanes = _mm_or_si128(_mm_srl_epi64(lanes, by(4)), later);
        let later = _mm_slli_epi32(_mm_and_si128(lanes, _mm_set1_epi32(low(2))), 16);
        let lanes = _mm_or_si128(_mm_srl_epi32(lanes, by(2)), later);
        let later = _mm_slli_epi16(_mm_and_si128(lanes, _mm_set1_epi16(low(1) as i16)), 8);
        let digits = _mm_or_si128(_mm_srl_epi16(lanes, by(1)), later);
        transmute::<__m128i, [u8; 16]>(_mm_or_si128(digits, _mm_set1_epi8(b'0' as i8)))
    }
}

/// The digits of two numbers below 10^8.
#[inline(always)]
pub fn decimal_digits([first, second]: [u64; 2]) -> Option<[u8; 16]> {
    // SAFETY: SSE2 is part of x86-64, and any 16 bytes are an array.
    unsafe {
        // Each step divides every lane by a reciprocal, and puts the quotient first.
        let eights = _mm_set_epi64x(second as i64, first as i64);
        let high = _mm_srli_epi64(_mm_mul_epu32(eights, _mm_set1_epi64x(109_951_163)), 40);
        let low = _mm_sub_epi32(eights, _mm_mul_epu32(high, _mm_set1_epi64x(10_000)));
        let fours = _mm_or_si128(high, _mm_slli_epi64(low, 32));
        let high = _mm_srli_epi16(_mm_mulhi_epu16(fours, _mm_set1_epi32(5243)), 3);
        let low = _mm_sub_epi16(fours, _mm_mullo_epi16(high, _mm_set1_epi32(100)));
        let twos = _mm_or_si128(high, _mm_slli_epi32(low, 16));
        let tens = _mm_mulhi_epu16(twos, _mm_set1_epi16(6554));
        // (twos - 10 * tens) << 8 | tens
        let digits =
            _mm_sub_epi16(_mm_slli_epi16(twos, 8), _mm_mullo_epi16(tens, _mm_set1_epi16(2559)));
        Some(transmute::<__m128i, [u8; 16]>(_mm_or_si128(digits, _mm_set1_epi8(b'0' as i8))))
    }
}

/// A unit for each byte of `run`, which has at most 16, and whether all are ASCII.
///
/// # Safety
/// `U` is `u16` or `u32`.
#[inline]
pub unsafe fn spread<U: Copy, const N: usize>(run: [u8; N]) -> ([U; N], bool) {
    let mut padded = [0; 16];
    padded[..N].copy_from_slice(&run);
    // SAFETY: SSE2 is part of x86-64, and the vectors hold at least `N` units.
    unsafe {
        let (bytes, zero) = (transmute::<[u8; 16], __m128i>(padded), _mm_setzero_si128());
        let pairs = [_mm_unpacklo_epi8(bytes, zero), _mm_unpackhi_epi8(bytes, zero)];
        let quads = pairs.map(|it| [_mm_unpacklo_epi16(it, zero), _mm_unpackhi_epi16(it, zero)]);
        let units = if size_of::<U>() == 2 { pairs.as_ptr() } else { quads.as_ptr().cast() };
        (units.cast::<[U; N]>().read(), _mm_movemask_epi8(bytes) == 0)
    }
}
