//! `format`, its adapters and `VaList`, against glibc and against written-out text.

use core::ffi::{CStr, c_char, c_int, c_void};
use std::sync::LazyLock;

use oxprintf_core::argument::{Argument, DoubleFormat, Flags, SignedInt, Specifier, UnsignedInt};
use oxprintf_core::{VaList, format, output, variadic};
use proptest::prelude::*;

type Vsnprintf = unsafe extern "C" fn(*mut u8, usize, *const c_char, VaList<'_>) -> c_int;

static GLIBC: LazyLock<Vsnprintf> = LazyLock::new(|| {
    // SAFETY: glibc is loaded already, and the function has this type.
    unsafe {
        let library = Box::leak(Box::new(libloading::Library::new("libc.so.6").unwrap()));
        assert!(library.get::<*const c_void>("gnu_get_libc_version").is_ok());
        *library.get("vsnprintf").unwrap()
    }
});

type Use<'u> = &'u mut dyn FnMut(*const c_char, VaList<'_>);

variadic! {
    unsafe extern "C" fn call(user: *mut Use<'_>, text: *const c_char, args: ...) {
        // SAFETY: `with_list!` passes a live closure.
        unsafe { (*user)(text, args) }
    }
}

/// Runs the closure with the format and a `va_list` of the arguments.
macro_rules! with_list {
    ($format:expr $(, $argument:expr)*; |$text:pat_param, $args:pat_param| $body:expr) => {
        // SAFETY: each test's arguments match its format.
        unsafe {
            let mut user: Use<'_> = &mut |$text, $args| $body;
            call(&mut user, $format.as_ptr() $(, $argument)*)
        }
    };
}

/// Checks every adapter against glibc, and returns the bytes.
unsafe fn every_adapter(text: *const c_char, args: VaList<'_>) -> Vec<u8> {
    let (mut expected, mut slice) = (vec![0; 4000], vec![0; 4000]);
    let (mut bytes, mut string) = (Vec::new(), String::new());
    // SAFETY: the caller's arguments match, and each use has its own copy of them.
    unsafe {
        let length = args.with_copy(|copy| GLIBC(expected.as_mut_ptr(), 4000, text, copy));
        expected.truncate(length as usize);
        assert_eq!(format(text, args.clone(), output::io_write(&mut bytes)), length);
        assert_eq!(format(text, args.clone(), output::slice_write(&mut slice)), length);
        assert_eq!(format(text, args.clone(), output::fmt_write(&mut string)), length);
        let (mut whole, mut whole_slice, mut decoded) = (Vec::new(), vec![0; 4000], String::new());
        assert_eq!(output::to_io(&mut whole, text, args.clone()), length);
        assert_eq!(output::to_slice(&mut whole_slice, text, args.clone()), length);
        assert_eq!(output::to_fmt(&mut decoded, text, args.clone()), length);
        assert_eq!((&whole, &whole_slice, &decoded), (&bytes, &slice, &string));
        let shown = output::display(text, args);
        assert_eq!([shown.to_string(), shown.to_string()], [&*string, &*string]);
        assert_eq!(shown.bytes_written(), length);
    }
    assert_eq!([&bytes[..], &slice[..expected.len()]], [&expected[..]; 2]);
    assert_eq!(string, String::from_utf8_lossy(&expected));
    expected
}

macro_rules! gives {
    ($expected:expr, $($call:expr),+) => {
        with_list!($($call),+; |text, args| assert_eq!(every_adapter(text, args), $expected))
    };
}

#[test]
fn adapters_give_glibcs_bytes() {
    let null = core::ptr::null::<c_char>();
    gives!(b"-0042|0xff|0b11|  0X1F|017", c"%05d|%#x|%#b|%#6X|%#o", -42, 255, 3, 31, 15);
    gives!(b"2.67 1e+06 0x1.8p+0 100%", c"%.2f %g %a %d%%", 2.675, 999999.5, 1.5, 100);
    gives!(b"b    1.50 a", c"%2$s %4$*3$.2f %1$s", c"a".as_ptr(), c"b".as_ptr(), 7, 1.5);
    gives!(b"(null)||  ab|(nil)", c"%s|%.3s|%4.2s|%p", null, null, c"abc".as_ptr(), null);
    gives!(b"\xe9 \xff\xc3", c"\xe9 %s%c", c"\xff".as_ptr(), 0xc3);
    gives!("é€".as_bytes(), c"%c%s%c\xac", 0xc3, c"\xa9\xe2".as_ptr(), 0x82);
    gives!(b"  ab|c|%-5y", c"%4.2ls|%lc|%-05y", [97_u32, 98].as_ptr(), 99);
    assert!(std::fs::File::open("/no/such/file").is_err());
    gives!(b"No such file or directory ENOENT", c"%m %#m");
}

fn config() -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { rng_seed, failure_persistence: None, cases: 5000, ..Default::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn random_conversions(
        format in "%[-+ #0']{0,3}[0-9]{0,2}(\\.[0-9]{0,2})?(hh|h|l|ll|j|z)?[diouxXb] %[-+ 0]{0,2}[1-9]?(\\.[0-9]{0,2})?[feEgGa]",
        integer: u64,
        bits: u64,
    ) {
        let format = std::ffi::CString::new(format).unwrap();
        with_list!(format, integer, f64::from_bits(bits); |text, args| drop(every_adapter(text, args)));
    }

    #[test]
    fn characters_in_pieces(bytes in prop::array::uniform6(prop::sample::select(&b"a\x80\x8f\x90\x9f\xa0\xbf\xc1\xc2\xe0\xed\xef\xf0\xf4\xf5"[..]))) {
        let [a, b, c, d, e, f] = bytes;
        let (middle, ends) = ([b, c, d, 0], [a, e, f].map(c_int::from));
        with_list!(c"%c%s%c%c", ends[0], middle.as_ptr(), ends[1], ends[2]; |text, args| {
            assert_eq!(every_adapter(text, args), bytes)
        });
    }
}

#[test]
fn a_handler_sees_each_piece() {
    let mut count = -1;
    let expected = [
        Specifier::Bytes(b"a").into(),
        Argument {
            flags: Flags::LEFT_ALIGN | Flags::PREPEND_PLUS,
            width: 4,
            precision: Some(2),
            specifier: Specifier::Int(SignedInt::Char(-1)),
        },
        Specifier::String(c"s").into(),
        Specifier::UpperHex(UnsignedInt::Isize(9)).into(),
        Specifier::Double { value: 0.5, format: DoubleFormat::Auto.set_upper(true) }.into(),
        Specifier::Percent.into(),
        Specifier::WriteBytesWritten(60, &raw const count).into(),
    ];
    with_list!(c"a%+*.2hhd%s%zX%G%%%n", -4, 255, c"s".as_ptr(), 9_usize, 0.5, &raw mut count; |text, args| {
        let mut pieces = expected.iter();
        let check = |piece: Argument<'_>| (assert_eq!(Some(&piece), pieces.next()), 10).1;
        assert_eq!(format(text, args.clone(), check), 70);
        let mut written = Vec::new();
        assert_eq!(format(text, args, output::io_write(&mut written)), 11);
        assert_eq!(written, b"a-01 s90.5%");
    });
    assert_eq!(count, -1);
}

#[test]
fn a_handler_gets_pieces_and_a_whole_call_does_not() {
    with_list!(c"%s: %d%%\n", c"disk".as_ptr(), 99; |text, args| {
        let mut chunks = Vec::new();
        let mut take = |bytes: &[u8]| (chunks.push(bytes.escape_ascii().to_string()), true).1;
        output::to_closure(&mut take, text, args.clone());
        format(text, args.clone(), output::bytes_write(&mut take));
        format(text, args, &mut output::bytes_write(&mut take));
        let pieces = ["disk", ": ", "99", "%", "\\n"];
        assert_eq!(chunks, [&["disk: 99%\\n"][..], &pieces, &pieces].concat());
    });
}

#[test]
fn display_takes_the_options_of_a_string() {
    with_list!(c"%s\t'\"%d\xff", c"Größe".as_ptr(), 7; |text, args| {
        let (shown, same) = (output::display(text, args), "Größe\t'\"7\u{fffd}");
        assert_eq!(
            format!("{shown:>20}|{shown:12}|{shown:é^15}|{shown:6.3}|{shown:2}|{shown:?}"),
            format!("{same:>20}|{same:12}|{same:é^15}|{same:6.3}|{same:2}|{same:?}")
        );
        assert_eq!(shown.bytes_written(), 12);
    });
}

#[test]
fn failures_keep_the_text_so_far() {
    for bad in [c"kept%", c"kept%w7d", c"kept%9999999999d", c"kept%lc"] {
        with_list!(bad, 0xd800; |text, args| {
            let shown = output::display(text, args);
            assert_eq!((&*shown.to_string(), shown.bytes_written()), ("kept", -1));
        });
    }
    with_list!(c"a%db", 1; |text, args| {
        let mut calls = 0;
        assert_eq!(format(text, args.clone(), |_| (calls += 1, -1).1), -1);
        assert_eq!(format(text, args.clone(), |_| c_int::MAX), -1);
        assert_eq!(format(text, args.clone(), output::io_write(&mut &mut [0; 2][..])), -1);
        assert_eq!(output::to_io(&mut &mut [0; 2][..], text, args.clone()), -1);
        assert_eq!(output::to_slice(&mut [], core::ptr::null(), args.clone()), -1);
        assert_eq!((format(core::ptr::null(), args, |_| 0), calls), (-1, 1));
    });
}

#[test]
fn clones_are_independent_at_every_place() {
    with_list!(c"", 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9, 9.5; |_, mut args| {
        let mut clones = Vec::new();
        for index in 0..10 {
            clones.push(args.clone());
            assert_eq!((args.next_arg(), args.next_arg()), (index, f64::from(index) + 0.5));
        }
        for (first, mut clone) in (0..).zip(clones) {
            for index in first..10 {
                assert_eq!(clone.with_copy(|mut copy| copy.next_arg::<c_int>()), index);
                assert_eq!(clone.clone().next_arg::<c_int>(), index);
                assert_eq!((clone.next_arg(), clone.next_arg()), (index, f64::from(index) + 0.5));
            }
        }
    });
}

variadic! {
    /// More named parameters than there are registers.
    unsafe extern "C" fn many(a: i8, b: u16, c: i32, d: u64, e: bool, f: isize, g: *const c_char, mut rest: ...) -> i64 {
        // SAFETY: the test passes a string and then one more integer.
        let last = unsafe { CStr::from_ptr(g).count_bytes() as i64 + rest.next_arg::<i64>() };
        i64::from(a) + i64::from(b) + i64::from(c) + d as i64 + i64::from(e) + f as i64 + last
    }
}

#[test]
fn named_parameters_on_the_stack() {
    // SAFETY: as the function asks.
    let sum = unsafe { many(-1, 20, 300, 4000, true, 50_000, c"abc".as_ptr(), 1_i64 << 40) };
    assert_eq!(sum, (1 << 40) + 54_323);
}

variadic! {
    unsafe extern "C" fn doubled(_: u8, mut value: c_int, _: *const c_char, _: ...) -> c_int {
        value *= 2;
        value
    }

    unsafe extern "C-unwind" fn throws(_: c_int, mut rest: ...) -> c_int {
        // SAFETY: the test passes one.
        std::panic::panic_any(unsafe { rest.next_arg::<f64>() })
    }
}

#[test]
fn parameters_are_patterns() {
    // SAFETY: it reads no argument.
    assert_eq!(unsafe { doubled(1, 21, c"".as_ptr(), 0.5) }, 42);
}

#[test]
fn a_panic_unwinds_to_the_caller() {
    // SAFETY: as the function asks.
    let payload = std::panic::catch_unwind(|| unsafe { throws(0, 2.5) }).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&2.5));
}

#[cfg(feature = "ufmt")]
#[test]
fn ufmt_adapter() {
    struct Text(String);
    impl ufmt_write::uWrite for Text {
        type Error = ();
        fn write_str(&mut self, text: &str) -> Result<(), ()> {
            self.0.push_str(text);
            Ok(())
        }
    }
    let mut written = Text(String::new());
    with_list!(c"%.1f\xff", 0.25; |text, args| assert_eq!(format(text, args, output::ufmt_write(&mut written)), 4));
    with_list!(c"%d\xff", 7; |text, args| assert_eq!(output::to_ufmt(&mut written, text, args), 2));
    assert_eq!(written.0, "0.2\u{fffd}7\u{fffd}");
}
