//! What each flag and each conversion letter means.

use crate::config::{FAST, FLOAT, GNU};
use crate::input::Input;
use crate::spec::{Flags, Kind};

#[inline(always)]
pub fn flags<'f>(text: &mut impl Input<'f>, known: Flags) -> Flags {
    static TABLE: [Flags; 256] = byte_table!(flag_of, Flags::empty());
    let mut flags = Flags::empty();
    loop {
        let byte = text.peek();
        let flag = if FAST { TABLE[usize::from(byte)] } else { flag_of(byte) };
        if !flag.intersects(known) {
            return flags;
        }
        flags |= flag;
        text.advance();
    }
}

const fn flag_of(byte: u8) -> Flags {
    // In the order of their bits.
    Flags::from_bits_retain(1 << index_in(b"-+ 0'#I", byte) & 0x7f)
}

#[inline(always)]
pub fn kind(letter: u8) -> Kind {
    static TABLE: [Kind; 256] = byte_table!(kind_of, Kind::Unknown);
    if FAST { TABLE[usize::from(letter)] } else { kind_of(letter) }
}

const fn kind_of(letter: u8) -> Kind {
    use Kind::*;
    const LETTERS: &[u8] = b"diuoxXbBscp%SCnm";
    #[rustfmt::skip]
    const KINDS: &[Kind] = &[
        Signed, Signed, Unsigned, Unsigned, Unsigned, Unsigned, Unsigned, Unsigned,
        String, Char, Pointer, Percent, WideString, WideChar, Count, Errno, Unknown,
    ];
    let index = index_in(LETTERS, letter);
    match letter | 0x20 {
        // With neither, the letter fails all the same as an unknown one.
        b'a' | b'e'..=b'g' if FLOAT || GNU => Float,
        _ if index < KINDS.len() => KINDS[index],
        _ => Unknown,
    }
}

/// Where `byte` stands in `bytes`, or their length. A search is smaller than a `match`.
#[cfg_attr(feature = "small", inline(never))]
#[cfg_attr(not(feature = "small"), inline(always))]
pub const fn index_in(bytes: &[u8], byte: u8) -> usize {
    let mut index = 0;
    while index < bytes.len() && bytes[index] != byte {
        index += 1;
    }
    index
}

/// The value of a `const fn` for every byte.
macro_rules! byte_table {
    ($function:ident, $blank:expr) => {{
        let mut table = [$blank; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte] = $function(byte as u8);
            byte += 1;
        }
        table
    }};
}
use byte_table;
