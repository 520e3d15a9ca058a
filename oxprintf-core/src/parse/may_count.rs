//! Whether another parser could find a `%n` in a format.
//!
//! C libraries disagree on where a conversion ends. To one, `%w8%n` is `%w8%` and an `n`; to another
//! it is `%w`, an `8` and `%n`. So this follows every reading at once, and shares no code with our
//! own parser.

/// The length modifiers of C, GNU and Microsoft.
const MODIFIERS: &[u8] = b"hlLqjzZtwHDIT";

/// Whether `byte` may be part of a position, a flag, a width or a precision.
pub fn is_option(byte: u8) -> bool {
    byte.is_ascii_digit() || b"$-+ #'I*.".contains(&byte)
}

/// Whether any C library could read a `%n` in `format`. `is_registered` tells the bytes of further
/// modifiers.
pub fn may_count(format: impl Iterator<Item = u8>, is_registered: impl Fn(u8) -> bool) -> bool {
    // Each holds if some reading is in literal text, among the options, or among the modifiers.
    let (mut in_text, mut in_options, mut in_modifiers) = (true, false, false);
    let mut previous = 0;
    for byte in format {
        let in_conversion = in_options || in_modifiers;
        if in_conversion && byte == b'n' {
            return true;
        }
        let is_modifier = byte.is_ascii_digit()
            || (previous, byte) == (b'w', b'f')
            || MODIFIERS.contains(&byte)
            || is_registered(byte);
        in_options = (in_text && byte == b'%') || (in_options && is_option(byte));
        in_modifiers = in_conversion && is_modifier;
        // A library that does not know a byte ends the conversion there.
        in_text = in_conversion || (in_text && byte != b'%');
        previous = byte;
    }
    false
}
