//! Any format, with arguments that glibc says it takes: `ox_vsnprintf` must act as glibc does, and
//! `ox_vswprintf` likewise where the text fits. So must the release library's own wide functions.

#![no_main]

mod glibc;

use std::ffi::{CStr, CString, c_int};
use std::sync::LazyLock;

use glibc::*;
use libloading::Library;
use oxprintf_core::internal::{Flags, Kind, Length, Portable, directives, may_count};

/// x86-64's `va_list` object, with every argument on the stack.
#[repr(C)]
struct List([u32; 2], *const u64, usize);

type Print<T> = unsafe extern "C" fn(*mut T, usize, *const T, &mut List) -> c_int;

unsafe extern "C" {
    fn ox_vsnprintf(buffer: *mut u8, size: usize, format: *const u8, args: &mut List) -> c_int;
    fn ox_vswprintf(buffer: *mut u32, size: usize, format: *const u32, args: &mut List) -> c_int;
}

/// The standard names cannot be linked here, where libFuzzer would print through them. The portable
/// twins, which are instrumented, steer the search.
static RELEASE: LazyLock<Library> = LazyLock::new(|| {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/stage/lib/liboxprintf.so");
    // SAFETY: its names stay local, so loading it changes nothing else.
    let release = unsafe { Library::new(path) }.expect("run `make` first");
    for name in ["vswprintf", "__vswprintf_chk", "vfwprintf", "__vfwprintf_chk"] {
        // SAFETY: only the addresses are used.
        let [ours, of_glibc] =
            [&release, &GLIBC].map(|it| *unsafe { it.get::<usize>(name) }.unwrap());
        assert_ne!(ours, of_glibc, "glibc answered for {name}");
    }
    release
});

/// Whether glibc is quick and safe on `format`, and none of docs/differences.md's differences applies.
fn is_comparable(format: &CStr) -> bool {
    let text = format.to_bytes();
    if text.contains(&b'w') || (text.contains(&b'$') && !is_accepted(format, format)) {
        return false;
    }
    let (mut is_second_parser, mut has_short) = (text.contains(&b'$'), false);
    for (_, directive) in directives(Portable, text) {
        let Ok(directive) = directive else { return false };
        let spec = directive.spec;
        is_second_parser |= spec.kind == Kind::Unknown;
        let is_integer = spec.kind.is_integer();
        // A format that goes to glibc counts as having a `%n` if any reading could find one.
        if spec.kind == Kind::Count
            || (spec.kind == Kind::Unknown && may_count(text.iter().copied(), |_| false))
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

/// The result, errno and buffer of one call.
fn call<T: Copy + From<u8>>(
    print: impl FnOnce(*mut T, usize, *const T, &mut List) -> c_int,
    size: usize,
    format: &[T],
    stack: &Stack,
) -> (c_int, c_int, Vec<T>) {
    let mut buffer = vec![T::from(b'#'); 2100];
    let mut list = List([48, 176], stack.0.as_ptr(), 0);
    // SAFETY: the address is the thread's own errno.
    unsafe { *libc::__errno_location() = libc::EDOM };
    let result = print(buffer.as_mut_ptr(), size, format.as_ptr(), &mut list);
    (result, std::io::Error::last_os_error().raw_os_error().unwrap(), buffer)
}

fn safely<T>(print: Print<T>) -> impl FnOnce(*mut T, usize, *const T, &mut List) -> c_int {
    // SAFETY: `call` gives a buffer larger than `size`, and arguments that match the format.
    move |buffer, size, format, list| unsafe { print(buffer, size, format, list) }
}

/// What `vswprintf`, `vfwprintf` and their checked forms of `library` give.
fn host_face(
    library: &Library,
    size: usize,
    format: &[u32],
    stack: &Stack,
) -> [(c_int, c_int, Vec<u32>); 4] {
    type Checked =
        unsafe extern "C" fn(*mut u32, usize, c_int, usize, *const u32, &mut List) -> c_int;
    type ToStream = unsafe extern "C" fn(*mut libc::FILE, *const u32, &mut List) -> c_int;
    type CheckedStream =
        unsafe extern "C" fn(*mut libc::FILE, c_int, *const u32, &mut List) -> c_int;
    // SAFETY: the functions have these types, and `call` gives them valid arguments.
    unsafe {
        let plain: Print<u32> = *library.get("vswprintf").unwrap();
        let checked: Checked = *library.get("__vswprintf_chk").unwrap();
        let stream: ToStream = *library.get("vfwprintf").unwrap();
        let checked_stream: CheckedStream = *library.get("__vfwprintf_chk").unwrap();
        let to_stream = |print: &dyn Fn(*mut libc::FILE, &mut List) -> c_int| {
            let (mut text, mut length) = (std::ptr::null_mut(), 0);
            let file = libc::open_wmemstream(&mut text, &mut length);
            let (result, error, _) = call(|_, _, _, list| print(file, list), size, format, stack);
            libc::fclose(file);
            let units = std::slice::from_raw_parts(text.cast::<u32>(), length).to_vec();
            libc::free(text.cast());
            (result, error, units)
        };
        [
            call(safely(plain), size, format, stack),
            call(
                |to, size, text, list| checked(to, size, 0, size, text, list),
                size,
                format,
                stack,
            ),
            to_stream(&|file, list| stream(file, format.as_ptr(), list)),
            to_stream(&|file, list| checked_stream(file, 0, format.as_ptr(), list)),
        ]
    }
}

fn compare(format: &CStr, seeds: [u64; 3], size: u16) {
    let stack = arguments(format, seeds);
    let size = usize::from(size % 2048);
    // SAFETY: the functions have these types.
    let oracles = unsafe { (*GLIBC.get("vsnprintf").unwrap(), *GLIBC.get("vswprintf").unwrap()) };
    let bytes = format.to_bytes_with_nul();
    let [expected, found] =
        [oracles.0, ox_vsnprintf as Print<u8>].map(|it| call(safely(it), size, bytes, &stack));
    assert_eq!(found, expected, "{format:?}");

    let widen = |&byte: &u8| u32::from(byte) << if byte.is_ascii() { 0 } else { byte % 4 };
    let wide: Vec<u32> = bytes.iter().map(widen).collect();
    let [expected, found] =
        [oracles.1, ox_vswprintf as Print<u32>].map(|it| call(safely(it), size, &wide, &stack));
    let [of_glibc, ours] = [&GLIBC, &RELEASE].map(|it| host_face(it, size, &wide, &stack));
    assert_eq!(ours, of_glibc, "{format:?}");
    // The portable face has its own errno for a full buffer, and fails where glibc writes WEOF.
    if expected.0 < 0 || expected.2.contains(&u32::MAX) {
        assert!(found.0 < 0 || found.2.contains(&u32::MAX), "{format:?}");
        assert_eq!(found.2[size..], expected.2[size..], "{format:?}");
    } else {
        assert_eq!(found, expected, "{format:?}");
    }
}

libfuzzer_sys::fuzz_target!(
    // SAFETY: the name is terminated, and no other thread runs yet.
    init: assert!(!unsafe { libc::setlocale(libc::LC_ALL, c"C.UTF-8".as_ptr()) }.is_null()),
    |input: ([u64; 3], u16, &[u8])| {
        let (seeds, size, format) = input;
        if let Some(format) = CString::new(format).ok().filter(|it| is_comparable(it)) {
            compare(&format, seeds, size);
        }
    }
);
