//! What the width and the precision of a string count. The converters know only bytes.

use core::ffi::c_int;

use crate::args::Value;
use crate::parse::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    /// As in C.
    Bytes,
    /// Bytes, but a precision that would split a character drops it.
    WholeCharacters,
    /// Code points. Bytes that one U+FFFD would replace count as one.
    Characters,
}

/// The length of a text in bytes, and in what is counted.
pub type Lengths = (usize, usize);

impl Counting {
    /// The longest start of `text` that counts as at most `most`.
    pub fn start_of(self, text: &[u8], most: usize) -> Lengths {
        let length = match self {
            Self::Bytes => text.len().min(most),
            Self::WholeCharacters => split_at(text, most).unwrap_or(text.len().min(most)),
            Self::Characters => {
                let mut rest = text;
                let next = || rest.split_off(..first_character(rest)?.unwrap_or_else(|it| it));
                return total(core::iter::from_fn(next).map(<[u8]>::len).take(most));
            }
        };
        (length, length)
    }

    /// Whether C's way of counting may give another field for `text`.
    #[inline]
    pub fn matters(self, spec: &Spec, text: &[u8]) -> bool {
        match self {
            Self::Bytes => false,
            Self::WholeCharacters => text.get(spec.limit()).is_some_and(|next| !next.is_ascii()),
            Self::Characters => spec.precision >= 0 || spec.width != 0,
        }
    }

    /// `spec`, with the width and the precision in bytes that give the same text.
    pub fn in_bytes(self, mut spec: Spec, value: Value<'_>) -> Spec {
        // Without a precision, it is enough to know whether the text fills the width.
        let most = spec.precision().unwrap_or(spec.width) as usize;
        let length_of = |code_point| char::from_u32(code_point).map_or(1, char::len_utf8);
        let (bytes, counted) = match (value, self) {
            (Value::String(Some(text)), _) => self.start_of(text.bytes(), most),
            (Value::WideString(Some(text)), Self::Characters) => {
                total(text.code_points().map(length_of).take(most))
            }
            (Value::WideChar(code_point), Self::Characters) => (length_of(code_point), 1),
            _ => return spec,
        };
        spec.width = spec.width.saturating_add((bytes - counted).try_into().unwrap_or(u32::MAX));
        if spec.precision >= 0 {
            spec.precision = c_int::try_from(bytes).unwrap_or(-1);
        }
        spec
    }
}

fn total(characters: impl Iterator<Item = usize>) -> Lengths {
    characters.fold((0, 0), |(bytes, count), length| (bytes + length, count + 1))
}

/// The length of the first character, or as an error that of the bytes that are none.
fn first_character(text: &[u8]) -> Option<Result<usize, usize>> {
    let chunk = text.get(..4).unwrap_or(text).utf8_chunks().next()?;
    Some(chunk.valid().chars().next().map(char::len_utf8).ok_or(chunk.invalid().len()))
}

/// The start of the character that a cut after `length` bytes would split, if there is one.
pub fn split_at(text: &[u8], length: usize) -> Option<usize> {
    text.get(length).filter(|&&next| next & 0xc0 == 0x80)?;
    (length.saturating_sub(3)..length).find(|&start| {
        text.get(start..)
            .and_then(first_character)
            .is_some_and(|it| it.is_ok_and(|it| start + it > length))
    })
}
