//! How messages and the report spell numbers and texts, so that any bytes are safe for a terminal.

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

pub fn plain<const N: usize>(text: &Text<N>) -> String {
    escaped(&text.bytes().collect::<Vec<u8>>())
}

pub fn quoted<const N: usize>(text: &Text<N>) -> String {
    format!("\"{}\"{}", plain(text), if text.is_cut() { "..." } else { "" })
}
