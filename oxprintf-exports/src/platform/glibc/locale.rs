//! The calling thread's locale. `nl_langinfo` follows `uselocale`, and takes no lock.

use core::ffi::{c_char, c_int, c_void};

use libc::nl_item;
use oxprintf_core::internal::{Decoded, Flags, LOCALE_DIGITS, LocaleChar, Numerals};

use super::runs;
use super::version::Change;
use crate::platform::shared::errno::keeping_errno;
use crate::platform::shared::linux::{WEOF, decode_in_locale, measured, starts_with};

// The items of <langinfo.h> that the libc crate lacks.
const GROUPING: nl_item = 0x1_0002;
const FIRST_OUTPUT_DIGIT: nl_item = 0x29;
const WIDE_RADIX: nl_item = 0x1_0003;
const WIDE_SEPARATOR: nl_item = 0x1_0004;
const FIRST_WIDE_DIGIT: nl_item = 0x33;
const MESSAGES_LOCALE_NAME: nl_item = libc::LC_MESSAGES << 16 | 0xffff;

unsafe extern "C" {
    safe fn btowc(byte: c_int) -> u32;
    fn wctrans(name: *const c_char) -> *const c_void;
    fn towctrans(code_point: u32, map: *const c_void) -> u32;
}

/// The bytes of a string item. It stays valid until the locale is changed, which may not happen
/// during a call.
#[inline]
fn item(item: nl_item) -> impl Iterator<Item = u8> {
    // SAFETY: each item used here is a C string, which is read up to its terminator.
    unsafe {
        let text = libc::nl_langinfo(item).cast::<u8>();
        (0..).map(move |index| *text.add(index)).take_while(|&byte| byte != 0)
    }
}

/// An item that is a wide character.
#[inline]
fn word(item: nl_item) -> u32 {
    // SAFETY: the item exists. It is a number, which shares the start of the pointer's bytes.
    let bytes = unsafe { libc::nl_langinfo(item) }.addr().to_ne_bytes();
    bytes.first_chunk().map_or(0, |&word| u32::from_ne_bytes(word))
}

// The engine holds a wide format's numbers as one byte for each character. So for a character of
// the locale that is not ASCII it gets one of these placeholders, which the sink replaces.
const RADIX: u8 = 0x80;
const SEPARATOR: u8 = 0x81;
const OWN_SEPARATOR: u8 = 0x82;
const ZERO: u8 = 0x90;

/// The character for a placeholder. Any other byte stays as it is.
#[cold]
#[inline(never)]
pub fn unit_for(byte: u8) -> u32 {
    match byte {
        RADIX => word(WIDE_RADIX),
        SEPARATOR => word(WIDE_SEPARATOR),
        OWN_SEPARATOR => own_character(word(WIDE_SEPARATOR)),
        ZERO.. => word(FIRST_WIDE_DIGIT + nl_item::from((byte - ZERO) % 10)),
        _ => byte.into(),
    }
}

#[inline]
pub fn radix(is_wide: bool) -> LocaleChar {
    if is_wide { wide_character(WIDE_RADIX, RADIX) } else { character(libc::RADIXCHAR) }
}

#[inline]
fn character(name: nl_item) -> LocaleChar {
    #[inline(never)]
    fn beyond_ascii(name: nl_item) -> LocaleChar {
        LocaleChar::new(item(name))
    }
    let mut bytes = item(name);
    match (bytes.next(), bytes.next()) {
        (first @ (None | Some(..0x80)), None) => LocaleChar::new(first),
        _ => beyond_ascii(name),
    }
}

/// It need not be the narrow character, which may be a substitute that the encoding has.
#[inline(never)]
fn wide_character(name: nl_item, placeholder: u8) -> LocaleChar {
    LocaleChar::byte(u8::try_from(word(name)).ok().filter(u8::is_ascii).unwrap_or(placeholder))
}

#[inline(never)]
pub fn numerals(flags: Flags, is_wide: bool) -> Option<Numerals> {
    let mut numerals = Numerals::default();
    if flags.contains(Flags::THOUSANDS_GROUPING) {
        numerals.separator = if is_wide {
            wide_character(WIDE_SEPARATOR, SEPARATOR)
        } else {
            character(libc::THOUSEP)
        };
    }
    let is_grouped = numerals.separator != LocaleChar::default();
    if is_grouped {
        // SAFETY: the item is a C string, and the engine keeps it only for the call.
        numerals.grouping = unsafe { measured(libc::nl_langinfo(GROUPING).cast()) };
    }
    if flags.intersects(LOCALE_DIGITS) {
        return Some(with_own_digits(numerals, is_wide));
    }
    is_grouped.then_some(numerals)
}

#[cold]
fn with_own_digits(mut numerals: Numerals, is_wide: bool) -> Numerals {
    if Change::NEW_BUFFERS.is_present() {
        numerals.pads_with_own_zero = true;
    } else if !is_wide {
        numerals.radix = Some(own_punctuation(radix(false)));
        numerals.separator = own_punctuation(numerals.separator);
    } else if numerals.separator != LocaleChar::default() {
        numerals.separator = LocaleChar::byte(OWN_SEPARATOR);
    }
    numerals.digit = Some(if is_wide {
        |value| LocaleChar::byte(ZERO + value % 10)
    } else {
        |value| character(FIRST_OUTPUT_DIGIT + nl_item::from(value % 10))
    });
    numerals
}

/// A locale with its own digits may also have its own full stop and comma to go with them.
#[cold]
fn own_character(ordinary: u32) -> u32 {
    if !matches!(u8::try_from(ordinary), Ok(b'.' | b',')) {
        return ordinary;
    }
    // SAFETY: the name is terminated, and a null map leaves characters as they are.
    unsafe { towctrans(ordinary, wctrans(c"to_outpunct".as_ptr())) }
}

/// [`own_character`], for narrow text.
#[cold]
#[inline(never)]
fn own_punctuation(ordinary: LocaleChar) -> LocaleChar {
    let Some(ascii @ (b'.' | b',')) = ordinary.as_byte() else { return ordinary };
    let own = own_character(ascii.into());
    let mut bytes = [0; _];
    let is_encoded = match char::from_u32(own) {
        Some(own) if own.is_ascii() || utf8_limit().is_some() => {
            !own.encode_utf8(&mut bytes).is_empty()
        }
        _ => runs::encode_one(own, &mut [0], &mut bytes).is_some(),
    };
    if is_encoded { LocaleChar::new(bytes) } else { ordinary }
}

/// UTF-8 is left to the engine, because the first `wcrtomb` in a locale takes a lock and the heap.
#[inline(never)]
pub fn utf8_limit() -> Option<u32> {
    item(libc::CODESET).eq(*b"UTF-8").then_some(i32::MAX as u32)
}

/// The character of one byte that is not ASCII, or `WEOF`.
pub fn widen(byte: u8) -> u32 {
    // For a letter that the encoding holds back, the `btowc` of some versions gives an unset value.
    let is_whole = || matches!(decode_in_locale(byte, &mut [0]), Decoded::Character(_));
    if utf8_limit().is_none() && is_whole() { keeping_errno(|| btowc(byte.into())) } else { WEOF }
}

/// Whether the encoding is known to leave ASCII as it is. Shift JIS, for one, has a yen sign there.
#[inline(never)]
pub fn keeps_ascii() -> bool {
    // SAFETY: the item is a C string.
    unsafe {
        let name = libc::nl_langinfo(libc::CODESET).cast();
        starts_with(name, b"UTF") || starts_with(name, b"ANSI") || starts_with(name, b"ISO-")
    }
}

pub fn may_translate() -> bool {
    item(MESSAGES_LOCALE_NAME).ne(*b"C")
}
