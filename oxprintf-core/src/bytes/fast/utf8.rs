//! UTF-8 without a loop.

/// The bytes of a character beyond ASCII, lowest first, and their number, if that is two or three.
#[inline]
pub fn short_utf8(code_point: u32) -> Option<(u32, usize)> {
    let last_two = code_point >> 6 & 0x3f | (code_point & 0x3f) << 8;
    match code_point {
        ..0x800 => Some((last_two | 0x80c0, 2)),
        0x800..0x1_0000 => Some((code_point >> 12 | last_two << 8 | 0x80_80e0, 3)),
        _ => None,
    }
}
