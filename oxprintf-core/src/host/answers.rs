//! The types in which a host answers.

/// Room for one encoded character, with any shift sequence: the largest `MB_LEN_MAX`.
pub type Encoded = [u8; 16];

/// Room for an `mbstate_t`. All zeros is the initial state.
pub type ShiftState = [u64; 1];

/// Room for the text of an error number.
pub type ErrorBuffer = [u8; 256];

/// What `%m` prints.
#[derive(Clone, Copy, Debug)]
pub enum ErrorText<'a> {
    /// A message or a name.
    Text(&'a [u8]),
    /// The number itself, where it has no name.
    Number(i32),
}

/// How an infinity or a NaN is spelt.
#[derive(Clone, Copy, Debug)]
pub enum NonFinite {
    /// A word.
    Word(&'static [u8]),
    /// Characters that are laid out, and rounded, as if they were the digits of a number.
    Digits(&'static [u8]),
}

/// What one more byte of multibyte text gives.
#[derive(Clone, Copy, Debug)]
pub enum Decoded {
    /// No character yet: more bytes are needed.
    Nothing,
    /// The character that it ends.
    Character(u32),
    /// A character from earlier bytes, which the encoding had held back. This byte is not used yet.
    Earlier(u32),
    /// The byte is not valid here.
    Invalid,
}

/// What becomes of a conversion that the host does not know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    /// It is printed, with its flags in a fixed order.
    Echo,
    /// Its letter alone is printed.
    Letter,
    /// The call fails.
    Reject,
    /// The call ends in `Fault::Foreign`.
    Forward,
}

/// The portable face's message for an error number that has none.
pub fn unknown_error(number: i32, buffer: &mut ErrorBuffer) -> &[u8] {
    let words: &[u8] = if number < 0 { b"Unknown error -" } else { b"Unknown error " };
    let mut rest = number.unsigned_abs();
    let length = words.len() + rest.checked_ilog10().unwrap_or(0) as usize + 1;
    let message = buffer.get_mut(..length).unwrap_or_default();
    for (index, place) in message.iter_mut().enumerate().rev() {
        *place = words.get(index).copied().unwrap_or(b'0' + (rest % 10) as u8);
        rest /= 10;
    }
    message
}
