//! A quick test for text that needs no decoding.

/// `bytes`, if they are UTF-8. Like `copy`, the test for ASCII takes the same loads for a whole
/// range of lengths.
#[inline]
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    let is_ascii = match bytes.len() {
        16..64 => four_loads::<16>(bytes),
        4..16 => four_loads::<4>(bytes),
        _ => bytes.is_ascii(),
    };
    match is_ascii {
        // SAFETY: ASCII is UTF-8.
        true => Some(unsafe { str::from_utf8_unchecked(bytes) }),
        false => str::from_utf8(bytes).ok(),
    }
}

/// The length is at least `N`, and below `4 * N`.
#[inline]
fn four_loads<const N: usize>(bytes: &[u8]) -> bool {
    let (last, inner) = (bytes.len() - N, (bytes.len() & (2 * N)) / 2);
    let load = |offset: usize| {
        let mut word = [0; 16];
        // SAFETY: `inner` is 0 below `2 * N` bytes, and at most `last` from there on.
        word[..N].copy_from_slice(unsafe { bytes.get_unchecked(offset..offset + N) });
        u128::from_ne_bytes(word)
    };
    (load(0) | load(inner) | load(last - inner) | load(last)) & u128::from_ne_bytes([0x80; 16]) == 0
}
