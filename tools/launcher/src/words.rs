//! How messages and the report spell numbers and texts, so that any bytes are safe for a terminal.

use std::fmt::{self, Display, Formatter};

use oxprintf_ledger::Text;

/// Printable UTF-8 stays as it is, and the rest is escaped.
pub fn escaped(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' => text.push(character),
                '\0'..='\x7f' => text.extend((character as u8).escape_ascii().map(char::from)),
                _ => text.extend(character.escape_debug()),
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}

/// Such as "1 call" and "2 calls".
pub fn counted(count: i64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn duration(seconds: f64) -> String {
    match seconds.abs() {
        1.0.. => format!("{seconds:.2} s"),
        0.01.. => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{:.3} ms", seconds * 1e3),
    }
}

/// Some of a program's text, in any encoding.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Excerpt {
    pub bytes: Vec<u8>,
    /// Whether more followed.
    pub is_cut: bool,
}

impl<const N: usize> From<&Text<N>> for Excerpt {
    fn from(text: &Text<N>) -> Self {
        Self { bytes: text.bytes().collect(), is_cut: text.is_cut() }
    }
}

impl Excerpt {
    pub fn quoted(&self) -> String {
        format!("\"{}\"{}", escaped(&self.bytes), self.ellipsis())
    }

    fn ellipsis(&self) -> &str {
        if self.is_cut { "..." } else { "" }
    }
}

impl Display for Excerpt {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", escaped(&self.bytes), self.ellipsis())
    }
}
