//! Scanning a C string in aligned blocks of 16 bytes. Such a block lies in one page and in one
//! granule of a memory tag, so it is readable if one of its bytes is. Valgrind accepts it, too.

/// As `bytewise::span`. `stops` gives `BITS` set bits for each byte of a block that
/// ends the span, and is called only for a block that holds a byte of the string.
#[inline]
pub fn span<const BITS: usize>(
    start: *const u8,
    limit: usize,
    stops: impl Fn(*const u8) -> u64,
) -> usize {
    let mut length = 0;
    while length < limit {
        let skipped = (start.addr() + length) % 16;
        let left = (16 - skipped).min(limit - length);
        let found = stops(start.wrapping_add(length).wrapping_sub(skipped)) >> (BITS * skipped);
        // The extra bit keeps the result independent of the bytes past the limit.
        let end = 1_u64.unbounded_shl((BITS * left) as u32);
        let run = (found | end).trailing_zeros() as usize / BITS;
        if run < left {
            return length + run;
        }
        length += left;
    }
    length
}
