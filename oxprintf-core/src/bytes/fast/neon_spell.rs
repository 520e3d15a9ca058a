//! Spelling digits in NEON.

use core::arch::aarch64::*;
use core::mem::transmute;

/// Sixteen bytes in one register.
#[derive(Clone, Copy)]
pub struct Vector(uint8x16_t);

impl Vector {
    #[inline]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: any 16 bytes are a vector.
        Self(unsafe { transmute::<[u8; 16], uint8x16_t>(bytes) })
    }

    #[inline]
    fn bytes(self) -> [u8; 16] {
        // SAFETY: any vector is 16 bytes.
        unsafe { transmute::<uint8x16_t, [u8; 16]>(self.0) }
    }

    /// The index of the last ASCII byte that is above `floor`, or 0.
    #[inline]
    pub fn last_above(self, floor: u8) -> usize {
        // SAFETY: the target has NEON.
        let above = unsafe { nibbles(vcgtq_u8(self.0, vdupq_n_u8(floor))) };
        (above | 1).ilog2() as usize / 4
    }

    /// The bytes with a gap at `index`, which wraps at 16. The last one falls off.
    #[inline]
    pub fn with_gap(self, index: usize) -> [u8; 16] {
        let places = Self::new(core::array::from_fn(|place| place as u8)).0;
        // SAFETY: the target has NEON.
        unsafe {
            let is_after = vcgtq_u8(places, vdupq_n_u8(index as u8 % 16));
            Self(vbslq_u8(is_after, vextq_u8::<15>(self.0, self.0), self.0)).bytes()
        }
    }
}

/// Four bits for each byte of `mask`, whose bytes are all ones or all zeros.
#[inline]
pub fn nibbles(mask: uint8x16_t) -> u64 {
    // SAFETY: the target has NEON.
    unsafe { vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(mask)))) }
}

/// The sixteen hexadecimal digits of `value`. `ten` is `a` or `A`.
#[inline]
pub fn hex_digits(value: u64, ten: u8) -> [u8; 16] {
    static LETTERS: [[u8; 16]; 2] = [*b"0123456789ABCDEF", *b"0123456789abcdef"];
    let letters = Vector::new(LETTERS[usize::from(ten == b'a')]).0;
    // SAFETY: the target has NEON.
    unsafe {
        let bytes = vreinterpretq_u8_u64(vdupq_n_u64(value.swap_bytes()));
        let digits = vzip1q_u8(vshrq_n_u8::<4>(bytes), vandq_u8(bytes, vdupq_n_u8(15)));
        Vector(vqtbl1q_u8(letters, digits)).bytes()
    }
}

/// The digits, of `BITS` bits each, of the top of `value`.
#[inline]
pub fn bit_digits<const BITS: i32>(value: u64) -> [u8; 16] {
    // Each digit lies within two bytes. A lane gets those, and shifts the digit to its top.
    let eight_from = |first: usize| {
        let bit = |lane: usize| (first + lane) * BITS as usize;
        let sources = core::array::from_fn(|place| (6 - bit(place / 2) / 8 + place % 2) as u8);
        let shifts: [i16; 8] = core::array::from_fn(|lane| (bit(lane) % 8) as i16);
        // SAFETY: the target has NEON, and `shifts` fills a vector.
        unsafe {
            let bytes = vreinterpretq_u8_u64(vdupq_n_u64(value));
            let lanes = vreinterpretq_u16_u8(vqtbl1q_u8(bytes, Vector::new(sources).0));
            vshrn_n_u16::<8>(vshlq_u16(lanes, vld1q_s16(shifts.as_ptr())))
        }
    };
    // SAFETY: the target has NEON.
    unsafe {
        let digits =
            vshlq_u8(vcombine_u8(eight_from(0), eight_from(8)), vdupq_n_s8(BITS as i8 - 8));
        Vector(vorrq_u8(digits, vdupq_n_u8(b'0'))).bytes()
    }
}

/// The digits of two numbers below 10^8.
#[inline(always)]
pub fn decimal_digits([first, second]: [u64; 2]) -> Option<[u8; 16]> {
    // SAFETY: the target has NEON.
    unsafe {
        // Each step divides every lane by a reciprocal, and puts the quotient first.
        let eights = vcreate_u32(first | second << 32);
        let high = vshr_n_u32::<8>(vshrn_n_u64::<32>(vmull_n_u32(eights, 109_951_163)));
        let low = vmls_n_u32(eights, high, 10_000);
        let fours = vzip1q_u32(vcombine_u32(high, high), vcombine_u32(low, low));
        let high = vshrq_n_u32::<19>(vmulq_n_u32(fours, 5243));
        let twos = vreinterpretq_u16_u32(vsliq_n_u32::<16>(high, vmlsq_n_u32(fours, high, 100)));
        let tens = vshrq_n_u16::<10>(vmulq_n_u16(twos, 103));
        let digits = vreinterpretq_u8_u16(vsliq_n_u16::<8>(tens, vmlsq_n_u16(twos, tens, 10)));
        Some(Vector(vorrq_u8(digits, vdupq_n_u8(b'0'))).bytes())
    }
}
