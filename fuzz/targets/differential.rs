//! Any format, with arguments that glibc says it takes: `ox_vsnprintf` must act as glibc does.

#![no_main]

mod glibc;

use std::ffi::{CStr, CString, c_char, c_int};

use glibc::*;
use oxprintf_core::engine::{Directive, Flags, Input, Kind, Length, Plain, inspect};

/// x86-64's `va_list` object, with every argument on the stack.
#[repr(C)]
struct List([u32; 2], *const u64, usize);

type Print = unsafe extern "C" fn(*mut u8, usize, *const c_char, &mut List) -> c_int;

unsafe extern "C" {
    fn ox_vsnprintf(buffer: *mut u8, size: usize, format: *const c_char, args: &mut List) -> c_int;
}

/// Whether glibc is quick and safe on `format`, and none of docs/formats.md's differences applies.
fn is_comparable(format: &CStr) -> bool {
    let mut text = format.to_bytes();
    if text.contains(&b'w') || (text.contains(&b'$') && !is_accepted(format, format)) {
        return false;
    }
    let (mut is_second_parser, mut has_short) = (text.contains(&b'$'), false);
    while text.skip_literal() {
        let mut directive = Directive::BLANK;
        let Ok(()) = inspect(Plain, &mut text, &mut directive) else { return false };
        let spec = directive.spec;
        is_second_parser |= spec.kind == Kind::Unknown;
        let is_integer = spec.kind.is_integer();
        if spec.kind == Kind::Count
            || spec.width.max(spec.precision.unsigned_abs()) > 3000
            || (spec.style() == b'g' && spec.has(Flags::ALTERNATE_FORM))
            || (has_short && spec.letter == 0)
        {
            return false;
        }
        has_short |= spec.length == Length::Short && !is_integer;
        let is_read_differently = match spec.kind {
            Kind::Float => directive.width.is_given() && spec.has(Flags::PREPEND_ZERO),
            _ => spec.length == Length::LongDouble,
        };
        if is_read_differently && (is_second_parser || has_short) {
            return false;
        }
    }
    true
}

#[repr(align(16))]
struct Stack([u64; 3 * 4096]);

fn arguments(format: &CStr, seeds: [u64; 3]) -> Box<Stack> {
    // Valid as narrow and as wide text.
    static TEXT: [u32; 4] = [0x41, 0x7e, 0x20, 0];
    let (mut stack, mut next) = (Box::new(Stack([0; _])), 0);
    for (kind, bits) in argument_types(format).into_iter().zip(seeds.into_iter().cycle()) {
        if kind == PA_DOUBLE | PA_FLAG_LONG_DOUBLE {
            next += next % 2;
            stack.0[next] = bits | 1 << 63;
            next += 1;
        }
        stack.0[next] = match kind & 0xff {
            PA_DOUBLE if kind & PA_FLAG_LONG_DOUBLE != 0 => (bits & 0x87ff) + 0x3c00,
            PA_DOUBLE | PA_POINTER => bits,
            PA_STRING | 4 => TEXT.as_ptr() as u64 * (bits % 8).min(1),
            // Any integer may be a width, or a wide character.
            _ if format.to_bytes().iter().any(|byte| b"*cC".contains(byte)) => bits as i8 as u64,
            _ => bits,
        };
        next += 1;
    }
    stack
}

libfuzzer_sys::fuzz_target!(
    // SAFETY: the name is terminated, and no other thread runs yet.
    init: assert!(!unsafe { libc::setlocale(libc::LC_ALL, c"C.UTF-8".as_ptr()) }.is_null()),
    |input: ([u64; 3], u16, &[u8])| {
        let (seeds, size, format) = input;
        let Some(format) = CString::new(format).ok().filter(|it| is_comparable(it)) else { return };
        let stack = arguments(&format, seeds);
        // SAFETY: the function has this type.
        let oracle = unsafe { *GLIBC.get::<Print>("vsnprintf").unwrap() };
        let [expected, found] = [oracle, ox_vsnprintf].map(|print| {
            let (mut buffer, size) = (vec![b'#'; 2100], usize::from(size % 2048));
            let mut list = List([48, 176], stack.0.as_ptr(), 0);
            // SAFETY: the buffer is larger than `size`, and the arguments match the format.
            unsafe {
                *libc::__errno_location() = libc::EDOM;
                let result = print(buffer.as_mut_ptr(), size, format.as_ptr(), &mut list);
                (result, *libc::__errno_location(), buffer.escape_ascii().to_string())
            }
        });
        assert_eq!(found, expected, "{format:?}");
    }
);
