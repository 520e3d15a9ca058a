//! Whether the program's executable uses msvcrt.dll, whose streams the UCRT cannot take.

use core::ffi::CStr;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use super::processor;

const IS_KNOWN: u8 = 1;
const IMPORTS_MSVCRT: u8 = 2;
const IMPORTS_UCRT: u8 = 4;
const IMPORTS_US: u8 = 8;

/// Whether its own C runtime is msvcrt.dll.
#[inline]
pub fn uses_msvcrt() -> bool {
    facts() & (IMPORTS_MSVCRT | IMPORTS_UCRT) == IMPORTS_MSVCRT
}

/// Whether it calls this library itself, and not only through a DLL with another runtime.
pub fn imports_us() -> bool {
    facts() & IMPORTS_US != 0
}

#[inline]
fn facts() -> u8 {
    static FACTS: AtomicU8 = AtomicU8::new(0);
    if FACTS.load(Relaxed) == 0 {
        FACTS.store(read_headers(), Relaxed);
    }
    FACTS.load(Relaxed)
}

fn fact_of_library(name: &[u8]) -> u8 {
    let is =
        |start: &[u8]| name.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start));
    match () {
        _ if is(b"msvcrt.") => IMPORTS_MSVCRT,
        _ if is(b"ucrtbase") || is(b"api-ms-win-crt-") => IMPORTS_UCRT,
        _ if is(b"oxprintf.") => IMPORTS_US,
        _ => 0,
    }
}

/// The offsets are those of the PE format.
#[cold]
#[inline(never)]
fn read_headers() -> u8 {
    const OPTIONAL_HEADER: usize = 24;
    const IMPORT_TABLE: usize = 88 + 4 * size_of::<usize>();
    const IMPORT_NAME: usize = 12;
    const IMPORT_SIZE: usize = 20;

    let image = processor::executable();
    // SAFETY: the loader has checked the headers and the table of imports, which stay mapped.
    unsafe {
        let number = |offset: usize| image.add(offset).cast::<u32>().read_unaligned() as usize;
        let text = |offset: usize| CStr::from_ptr(image.add(offset).cast()).to_bytes();
        let mut facts = IS_KNOWN;
        let mut import = number(number(0x3c) + OPTIONAL_HEADER + IMPORT_TABLE);
        while import != 0 && number(import + IMPORT_NAME) != 0 {
            facts |= fact_of_library(text(number(import + IMPORT_NAME)));
            import += IMPORT_SIZE;
        }
        facts
    }
}
