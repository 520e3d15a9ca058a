//! The calling thread's locale. `nl_langinfo` follows `uselocale`, and takes no lock.

use core::ffi::{c_char, c_void};

use libc::nl_item;
use oxprintf_core::engine::{
    Encoded, Flags, Glyph, LOCALE_DIGITS, Numerals, ShiftState, encode_utf8,
};

use super::{encode_in_locale, host_text};
use crate::host::keeping_errno;

// The items of <langinfo.h> that the libc crate lacks.
const GROUPING: nl_item = 0x1_0002;
const FIRST_OUTPUT_DIGIT: nl_item = 0x29;
const MESSAGES_LOCALE_NAME: nl_item = libc::LC_MESSAGES << 16 | 0xffff;

unsafe extern "C" {
    fn wctrans(name: *const c_char) -> *const c_void;
    fn towctrans(code_point: u32, map: *const c_void) -> u32;
    fn wcsnrtombs(
        bytes: *mut u8,
        source: &mut *const u32,
        count: usize,
        room: usize,
        state: &mut ShiftState,
    ) -> isize;
}

/// The text stays valid until the locale is changed, which may not happen during a call.
fn item<'a>(item: nl_item) -> &'a [u8] {
    // SAFETY: each item used here is a string.
    unsafe { host_text(libc::nl_langinfo(item)) }.unwrap_or_default()
}

#[inline(always)]
pub fn radix() -> Option<u8> {
    // SAFETY: the radix is a C string, so a second byte follows a first that is not zero.
    unsafe {
        let text = libc::nl_langinfo(libc::RADIXCHAR).cast::<u8>();
        (*text != 0 && *text.add(1) == 0).then(|| *text)
    }
}

#[inline(never)]
pub fn numerals(flags: Flags) -> Numerals {
    let has_own_digits = flags.intersects(LOCALE_DIGITS);
    let punctuation = |text| if has_own_digits { own_punctuation(text) } else { Glyph::new(text) };
    let mut numerals = Numerals { radix: punctuation(item(libc::RADIXCHAR)), ..Default::default() };
    if flags.contains(Flags::THOUSANDS_GROUPING) {
        numerals.separator = punctuation(item(libc::THOUSEP));
        numerals.grouping = Glyph::new(item(GROUPING));
    }
    if has_own_digits {
        let digits = numerals.digits.insert(Default::default());
        for (glyph, number) in digits.iter_mut().zip(FIRST_OUTPUT_DIGIT..) {
            *glyph = Glyph::new(item(number));
        }
    }
    numerals
}

/// A locale with its own digits may also have its own full stop and comma to go with them.
fn own_punctuation(text: &[u8]) -> Glyph {
    let mut buffer = [0; _];
    let mapped = match *text {
        [ascii @ (b'.' | b',')] => {
            // SAFETY: the name is terminated, and a null map leaves characters as they are.
            let own = unsafe { towctrans(ascii.into(), wctrans(c"to_outpunct".as_ptr())) };
            if own == ascii.into() { None } else { encode(own, &mut [0], &mut buffer) }
        }
        _ => None,
    };
    Glyph::new(mapped.and_then(|length| buffer.get(..length)).unwrap_or(text))
}

fn is_utf8() -> bool {
    // SAFETY: the name is a C string, and the comparison stops at its first difference.
    unsafe {
        let name = libc::nl_langinfo(libc::CODESET).cast::<u8>();
        b"UTF-8\0".iter().enumerate().all(|(index, &byte)| *name.add(index) == byte)
    }
}

/// UTF-8 is done here, because the first `wcrtomb` in a locale takes a lock and the heap.
#[inline(never)]
pub fn encode(code_point: u32, state: &mut ShiftState, bytes: &mut Encoded) -> Option<usize> {
    if is_utf8() {
        encode_utf8(code_point, bytes)
    } else {
        encode_in_locale(code_point, state, bytes)
    }
}

/// Some encoders, such as EUC-JP's, ask for room before they look the character up.
#[cold]
pub fn runs_out_of_room(code_point: u32, room: usize) -> bool {
    let (mut bytes, mut source): (Encoded, _) = ([0; _], &raw const code_point);
    // SAFETY: it reads one character, and writes at most `room` bytes, which fit.
    let convert = || unsafe { wcsnrtombs(bytes.as_mut_ptr(), &mut source, 1, room, &mut [0]) };
    room < size_of::<Encoded>() && !is_utf8() && keeping_errno(convert) == 0
}

pub fn may_translate() -> bool {
    item(MESSAGES_LOCALE_NAME) != b"C"
}
