//! Spelling digits without vector instructions. The longer functions are kept out of line, since
//! the loop would otherwise hold many copies of each.

/// The index of the highest set bit of `value`, or 0.
#[inline]
pub fn log2(value: u64) -> u32 {
    (value | 1).ilog2()
}

/// Sixteen bytes in a pair of registers.
#[derive(Clone, Copy)]
pub struct Vector(u128);

impl Vector {
    #[inline]
    pub fn new(bytes: [u8; 16]) -> Self {
        Self(u128::from_le_bytes(bytes))
    }

    /// The index of the last ASCII byte that is above `floor`, or 0.
    #[inline]
    pub fn last_above(self, floor: u8) -> usize {
        self.0.to_le_bytes().iter().rposition(|&byte| byte > floor).unwrap_or(0)
    }

    /// The bytes with a gap at `index`, which wraps at 16. The last one falls off.
    #[inline]
    pub fn with_gap(self, index: usize) -> [u8; 16] {
        let after = self.0 & u128::MAX << (8 * (index % 16));
        ((self.0 ^ after) | after << 8).to_le_bytes()
    }
}

/// The sixteen hexadecimal digits of `value`. `ten` is `a` or `A`.
#[inline(never)]
pub fn hex_digits(value: u64, ten: u8) -> [u8; 16] {
    core::array::from_fn(|index| match (value >> (60 - 4 * index)) as u8 & 15 {
        digit @ ..10 => b'0' + digit,
        digit => ten + digit - 10,
    })
}

/// The digits, of `BITS` bits each, of the top of `value`.
#[inline(never)]
pub fn bit_digits<const BITS: i32>(value: u64) -> [u8; 16] {
    core::array::from_fn(|index| b'0' + (value << (BITS as usize * index) >> (64 - BITS)) as u8)
}

/// Without vectors, a table is quicker.
pub fn decimal_digits(_: [u64; 2]) -> Option<[u8; 16]> {
    None
}

/// A unit for each byte of `run`, and whether all are ASCII.
///
/// # Safety
/// None is needed.
#[inline]
pub unsafe fn spread<U: From<u8> + Copy, const N: usize>(run: [u8; N]) -> ([U; N], bool) {
    (run.map(U::from), run.is_ascii())
}
