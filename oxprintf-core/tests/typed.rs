//! The safe API.

use oxprintf_core::argument::{LongDouble, WideStr};
use oxprintf_core::output;
use oxprintf_core::typed::{self, Arg, ArgType, ErrorKind, Format, Options, args, sprintf};
use proptest::prelude::*;

fn text(format: &str, args: &[Arg<'_>]) -> String {
    let text = typed::to_string(format, args).unwrap();
    assert_eq!(typed::to_string(&Format::new(format).unwrap(), args).unwrap(), text);
    let (mut written, mut handled, mut bytes) = (String::new(), String::new(), Vec::new());
    assert_eq!(typed::to_fmt(&mut written, format, args), Ok(text.len()));
    assert_eq!(typed::format(format, args, output::fmt_write(&mut handled)), Ok(text.len()));
    assert_eq!(typed::to_io(&mut bytes, format, args).unwrap(), text.len());
    assert_eq!([written.as_bytes(), handled.as_bytes(), &bytes], [text.as_bytes(); 3]);
    text
}

#[test]
fn values_are_printed_as_given() {
    assert_eq!(
        text("%d %d %u", args![3_000_000_000_u32, -5_000_000_000_i64, 1_u64 << 32]),
        "3000000000 -5000000000 4294967296"
    );
    assert_eq!(
        text("%+lld %d", args![u64::MAX, i64::MIN]),
        "+18446744073709551615 -9223372036854775808"
    );
    assert_eq!(
        text("%hd %hhu %u %o", args![1_u64 << 40 | 65535, -1, -1, -8]),
        "-1 255 4294967295 37777777770"
    );
    assert_eq!(text("%c|%-3c|%c", args!['é', 'é', 65]), "é|é |A");
}

#[test]
fn plain_values_are_borrowed() {
    let (name, bytes) = (String::from("a"), vec![b'b']);
    assert_eq!(
        sprintf!("%s%s%s%s%d", name, &name, bytes, name.repeat(2), &&1_u8).unwrap(),
        "aabaa1"
    );
    assert_eq!(sprintf!(&Format::new("100%%").unwrap()).unwrap(), "100%");
    assert_eq!(sprintf!("%s%c", b"\xffa", 0xc3).unwrap(), "\u{fffd}a\u{fffd}");
}

#[test]
fn errno_is_shown_only_if_offered() {
    assert!(std::fs::File::open("/no/such/file").is_err());
    assert_eq!(typed::to_string("%m", &[]).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(typed::format("%m", &[], |_| 0).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(
        Options::new().os_error(13).to_string("%m %#m", &[]).unwrap(),
        "Permission denied EACCES"
    );
}

#[test]
fn a_limit_bounds_the_text() {
    let limited = Options::new().limit(1000);
    for (format, stored) in [("ab%2000000000d", 2), ("ab%.2000000000d", 1000), ("ab%999d", 1000)] {
        let (mut bytes, parsed) = (Vec::new(), Format::new(format).unwrap());
        let error = limited.to_io(&mut bytes, format, args![1]).unwrap_err();
        let error: typed::Error = error.downcast().unwrap();
        assert_eq!((error.kind(), error.offset(), bytes.len()), (ErrorKind::TooLong, 2, stored));
        assert_eq!(limited.to_slice(&mut [], &parsed, args![1]), Err(error));
    }
    assert_eq!(limited.to_vec("ab%998d", args![1]).unwrap().len(), 1000);
    let mut buffer = *b"....";
    assert!(
        Options::new().limit(2).to_slice(&mut buffer, "abc", &[]).is_err() && &buffer == b"ab.."
    );
}

#[test]
fn a_writer_keeps_its_own_error() {
    let error = typed::to_io(&mut &mut [0; 2][..], "%d", args![123]).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::WriteZero);
}

#[test]
fn a_format_tells_its_arguments() {
    use ArgType::*;
    let types = |text| Format::new(text).unwrap().arg_types().to_vec();
    assert_eq!(
        types("%*.*s %% %lu %c %Lg %p %ls"),
        [Int, Int, String, Uint, Char, Float, Pointer, WideString]
    );
    assert_eq!(types("%3$s %1$c %1$d"), [Int, Unused, String]);
    for (text, kind, argument) in [
        ("%s%1$d", ErrorKind::WrongType, Some(0)),
        ("%s%n", ErrorKind::CountRefused, None),
        ("%s%y", ErrorKind::InvalidFormat, None),
        ("%s%", ErrorKind::InvalidFormat, None),
    ] {
        let error = Format::new(text).unwrap_err();
        assert_eq!((error.kind(), error.offset(), error.argument()), (kind, 2, argument));
    }
}

#[test]
fn errors_name_the_argument() {
    let args: &[Arg<'_>] = args![1, 3_000_000_000_u32, "a", 0xd800];
    for (format, argument) in
        [("%d%*s", 1), ("%*f", 1), ("%d%d%d", 2), ("%1$*3$d", 2), ("%4$lc", 3), ("%9$d", 8)]
    {
        let error = typed::to_vec(format, args).unwrap_err();
        assert_eq!(error.argument(), Some(argument), "{format}");
        assert_eq!(typed::to_vec(&Format::new(format).unwrap(), args), Err(error));
    }
}

#[test]
fn every_kind_of_argument() {
    assert_eq!(
        text("%d %x %lx %hhd", &[7u8.into(), (-1).into(), (-1).into(), 255.into()]),
        "7 ffffffff ffffffffffffffff -1"
    );
    assert_eq!(
        text("%*.*f|%Lg", &[(-6).into(), 1.into(), 0.25f32.into(), 1e100.into()]),
        "0.2   |1e+100"
    );
    assert_eq!(text("%s %.1s %s", &["a\0b".into(), c"cd".into(), b"e".into()]), "a\0b c e");
    assert_eq!(
        text("%c%lc%.3ls", &['a'.into(), 'é'.into(), WideStr::new(&[0xe9, 0xe9]).into()]),
        "aéé"
    );
    assert_eq!(text("%p a\0b", &[(16 as *const u8).into(), "left over".into()]), "0x10 a\0b");
    assert_eq!(text("%3$s %1$d %3$s", &[1.into(), 0.5.into(), "x".into()]), "x 1 x");
    assert_eq!(typed::to_vec(b"\xe9%s", &[b"\xff".into()]).unwrap(), b"\xe9\xff");
}

#[test]
fn every_long_double_format_on_any_platform() {
    let x87 = LongDouble::X87 { significand: 0xcccc_cccc_cccc_cccd, sign_and_exponent: 0x3ffb };
    assert_eq!(
        text("%1$.25Lf %1$La", &[x87.into()]),
        "0.1000000000000000000013553 0xc.ccccccccccccccdp-7"
    );
    let quad = LongDouble::Binary128(0x3ffb_9999_9999_9999_9999_9999_9999_999a);
    assert_eq!(text("%.40Lf", &[quad.into()]), "0.1000000000000000000000000000000000048148");
    // The longest expansion of any format.
    let longest = text("%.16494Lf", &[LongDouble::Binary128((1 << 113) - 1).into()]);
    assert!(longest.len() == 16_496 && longest.ends_with('5') && longest.contains("0006724206286"));
}

#[test]
fn errors_say_what_and_where() {
    let one: &[Arg<'_>] = &[1.into()];
    for (format, args, kind, offset) in [
        ("ab%s", one, ErrorKind::WrongType, 2),
        ("ab%f", one, ErrorKind::WrongType, 2),
        ("ab%*d", &["x".into()], ErrorKind::WrongType, 2),
        ("ab%1$d %1$f", one, ErrorKind::WrongType, 7),
        ("ab%d %d", one, ErrorKind::MissingArgument, 5),
        ("ab%1$d %2$d", one, ErrorKind::MissingArgument, 7),
        ("ab%x", &[i64::MIN.into()], ErrorKind::OutOfRange, 2),
        ("ab%*d", &[u32::MAX.into(), 1.into()], ErrorKind::OutOfRange, 2),
        ("ab%c", &[256.into()], ErrorKind::OutOfRange, 2),
        ("ab%lc", &[0xd800.into()], ErrorKind::Unencodable, 2),
        ("ab%n", one, ErrorKind::CountRefused, 2),
        ("ab%y", one, ErrorKind::InvalidFormat, 2),
        ("ab%", one, ErrorKind::InvalidFormat, 2),
        ("ab%3000000000d", one, ErrorKind::Overflow, 2),
        ("ab%2147483647d", one, ErrorKind::Overflow, 2),
    ] {
        let mut buffer = [0; 8];
        let error = typed::to_slice(&mut buffer, format, args).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset(), &buffer[..2]),
            (kind, offset, &b"ab"[..]),
            "{format}"
        );
    }
    let error = typed::to_vec("%d", &[]).unwrap_err();
    assert_eq!(error.to_string(), "an argument is missing, at byte 0 of the format (argument 1)");
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 5000,
        ..Default::default()
    })]

    #[test]
    fn any_format_gives_text_or_a_place(format in "(%[-+ #0-9$*.lhLwf]{0,5}[dxsfgacpnm%]?|a{1,70}){0,4}", bits: u64) {
        let args = [(bits as i32).into(), f64::from_bits(bits).into(), "text".into()];
        for first in 0..args.len() {
            let [mut direct, mut replayed] = [[0; 64]; 2];
            let result = typed::to_slice(&mut direct, &format, &args[first..]);
            prop_assert!(result.err().is_none_or(|error| error.offset() < format.len()));
            let again = Format::new(&format).and_then(|it| typed::to_slice(&mut replayed, &it, &args[first..]));
            prop_assert!(result.is_err() || (again, replayed) == (result, direct));
        }
    }
}
