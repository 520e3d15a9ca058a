//! The kernels for any processor.

/// The length of the C string at `start`, or `limit` if that is less.
///
/// # Safety
/// `start` is readable up to its terminator or for `limit` bytes, whichever comes first.
#[inline]
pub unsafe fn c_length(start: *const u8, limit: usize) -> usize {
    let mut length = 0;
    // SAFETY: the scan stops at the limit and at the terminator. The read is volatile, or the
    // loop becomes a call of a strlen that firmware need not have.
    while length < limit && unsafe { start.add(length).read_volatile() } != 0 {
        length += 1;
    }
    length
}

/// How many bytes of the C string at `start` come before its first `%`.
///
/// # Safety
/// `start` is readable up to its terminator.
#[inline]
pub unsafe fn literal_length(start: *const u8) -> usize {
    let mut length = 0;
    // SAFETY: the scan stops at the terminator.
    while !matches!(unsafe { *start.add(length) }, 0 | b'%') {
        length += 1;
    }
    length
}

/// The digits of two numbers below 10^8, eight for each.
#[inline]
pub fn decimal_digits(high: u32, low: u32) -> [u8; 16] {
    (u128::from(eight_digits(low)) << 64 | u128::from(eight_digits(high))).to_le_bytes()
}

/// The first digit is the lowest byte.
#[inline]
fn eight_digits(value: u32) -> u64 {
    // Each step splits every lane in two. The quotient comes from a multiplication that is exact
    // in the lane's range, and stays in the low half while the remainder moves to the high half.
    let fours = u64::from(value % 10_000) << 32 | u64::from(value / 10_000);
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = (fours - high * 100) << 16 | high;
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (twos - high * 10) << 8 | high | u64::from_le_bytes([b'0'; 8])
}

/// Turns the leading `0` of `digits` into a minus sign, if `is_negative`.
#[inline]
pub fn with_minus(mut digits: [u8; 16], is_negative: bool) -> [u8; 16] {
    if is_negative {
        digits[0] = b'-';
    }
    digits
}

/// Puts `byte` in at `index`, which is below 16. The last byte falls off.
#[inline]
pub fn insert(bytes: [u8; 16], index: usize, byte: u8) -> [u8; 16] {
    let (all, shift) = (u128::from_le_bytes(bytes), 8 * (index % 16));
    let before = all & ((1 << shift) - 1);
    (before | u128::from(byte) << shift | (all - before) << 8).to_le_bytes()
}

/// The number of `digits` without the zeros at their end, but at least one.
#[inline]
pub fn significant(digits: [u8; 16]) -> usize {
    let others = u128::from_le_bytes(digits) ^ u128::from_le_bytes([b'0'; 16]);
    (others | 1).ilog2() as usize / 8 + 1
}

/// The sixteen hexadecimal digits of `value`. `ten` is `a` or `A`.
#[inline]
pub fn hex_digits(value: u64, ten: u8) -> [u8; 16] {
    core::array::from_fn(|index| match (value >> (60 - 4 * index)) as u8 & 15 {
        digit @ ..10 => b'0' + digit,
        digit => ten + digit - 10,
    })
}
