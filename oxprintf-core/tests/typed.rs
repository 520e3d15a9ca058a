//! The safe API.

use std::fmt;

use oxprintf_core::argument::{Argument, DoubleFormat, Flags, LongDouble, Specifier, WideStr};
use oxprintf_core::output;
use oxprintf_core::typed::{
    self, Arg, ArgType, ErrorKind, Format, Options, OwnedArg, SHORTEST, SHORTEST_FLOAT, args,
    sprintf,
};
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
fn shortest_digits_follow_the_type() {
    let all = |value: Arg<'_>| text("%2$.*1$g %2$.*1$e %2$.*1$f", &[SHORTEST.into(), value]);
    assert_eq!(all(0.3.into()), "0.3 3e-01 0.3");
    assert_eq!(all(0.3_f32.into()), "0.3 3e-01 0.3");
    assert_eq!(
        all(f64::from(0.3_f32).into()),
        "0.30000001192092896 3.0000001192092896e-01 0.30000001192092896"
    );
    assert_eq!(all(1e23.into()), "1e+23 1e+23 100000000000000000000000");
    assert_eq!(all((-0.0).into()), "-0 -0e+00 -0");
    assert_eq!(text("%+08.*g|", args![SHORTEST_FLOAT, 0.1 + 0.2]), "+00000.3|");
    assert_eq!(text("%.*Lg", args![SHORTEST, 0.1_f32]), "0.1");
    assert_eq!(text("%.*g", args![SHORTEST, OwnedArg::new(0.1_f32)]), "0.1");
    assert_eq!(text("%.9f %.*g", args![0.1_f32, -1, 1.0 / 3.0]), "0.100000001 0.333333");
    assert_eq!(text("%1$.*2$d %3$.*2$s %4$.*2$a", args![7, SHORTEST, "ab", 1.5]), "7 ab 0x1.8p+0");
    let quad = LongDouble::Binary128(0x3fff << 112);
    let refused = typed::to_string("%.*Lg", args![SHORTEST, quad]).unwrap_err();
    assert_eq!(refused.kind(), ErrorKind::Unsupported);
}

#[test]
fn a_handler_may_turn_a_shortest_float_into_hexadecimal() {
    let specifier = Specifier::Double { value: 0.1, format: DoubleFormat::Hex };
    let piece =
        Argument { flags: Flags::empty(), width: 0, precision: Some(SHORTEST_FLOAT), specifier };
    let mut text = String::new();
    assert_eq!(output::fmt_write(&mut text)(piece), 20);
    assert_eq!(text, "0x1.999999999999ap-4");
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
fn a_negative_value_wraps_at_its_own_size() {
    assert_eq!(
        text("%x %x", args![-1_i64, -5_000_000_000_i64]),
        "ffffffffffffffff fffffffed5fa0e00"
    );
    assert_eq!(text("%x %X %o %u", args![-1_i8, -2_i16, -1_i8, -1_i32]), "ff FFFE 377 4294967295");
    assert_eq!(text("%llx %hx %hhd", args![-1_i8, -1_i128, u128::MAX]), "ffffffffffffffff ffff -1");
    assert_eq!(text("%x", args![-1_isize]), format!("{:x}", usize::MAX));
    assert_eq!(Arg::from(-1), Arg::Int(-1));
}

#[test]
fn large_integers_take_every_option() {
    assert_eq!(
        text("%d|%#.20x|%#26o|% d", args![i128::MIN, 1_u128 << 64, 1_u128 << 64, 1_i128 << 64]),
        "-170141183460469231731687303715884105728|0x00010000000000000000|   02000000000000000000000| 18446744073709551616"
    );
    assert_eq!(
        text("%*d%c%.0d", args![3_i128, i64::MIN as i128 - 1, 65_u128, 0_u128]),
        "-9223372036854775809A"
    );
}

#[test]
fn a_string_never_has_half_a_character() {
    let format = "%1$.3s|%1$5.3s|%1$.4s|%2$.3s|%3$.3s";
    let args: &[Arg<'_>] = &["Größe".into(), "😀".into(), format_args!("😀").into()];
    let (mut written, mut handled) = (String::new(), String::new());
    typed::to_fmt(&mut written, &Format::new(format).unwrap(), args).unwrap();
    typed::format(format, args, output::fmt_write(&mut handled)).unwrap();
    assert_eq!([typed::to_string(format, args).unwrap(), written, handled], ["Gr|   Gr|Grö||"; 3]);
    // Bytes that were no character are not dropped, and bytes are cut as C cuts them.
    assert_eq!(sprintf!("%.2s", b"a\xe9\xa9z").unwrap(), "a\u{fffd}");
    let mut handled = Vec::new();
    typed::format("%.3s", args, output::io_write(&mut handled)).unwrap();
    assert_eq!([typed::to_vec("%.3s", args).unwrap(), handled], [b"Gr\xc3"; 2]);
}

#[test]
fn a_handler_gets_only_the_formats_flags() {
    let mut pieces = Vec::new();
    let note = |piece: Argument<'_>| (pieces.push(format!("{piece:?}")), 0).1;
    typed::format("%*.3s", args![-5, "Größe"], note).unwrap();
    let (flags, specifier) = (Flags::LEFT_ALIGN, Specifier::Bytes("Grö".as_bytes()));
    assert_eq!(
        pieces,
        [format!("{:?}", Argument { flags, width: 5, precision: Some(3), specifier })]
    );
}

#[test]
fn a_str_is_wide_text() {
    let args: &[Arg<'_>] = &["Größe".into(), format_args!("é").into()];
    let (format, expected) =
        ("%1$ls|%1$S|%1$8ls|%1$-4.3ls|%2$3ls|%1$s", "Größe|Größe| Größe|Gr  | é|Größe");
    assert_eq!(text(format, args), expected);
    assert_eq!(typed::to_vec(format, args).unwrap(), expected.as_bytes());
    assert_eq!(Options::new().count_chars().to_string("%4.3ls", args).unwrap(), " Grö");
    assert_eq!(sprintf!("%ls", b"\xff").unwrap_err().kind(), ErrorKind::WrongType);
}

#[test]
fn a_translation_may_take_fewer_arguments_but_no_others() {
    for (suspect, trusted) in [
        ("eine Datei", "%d files"),
        ("%2$s", "%d in %s"),
        ("%2$-9s %1$#lx%%", "%d %s"),
        ("%*d %m", "%m %d %u"),
        ("%1$x", "%1$c %1$d"),
    ] {
        assert_eq!(typed::check(suspect, trusted), Ok(()), "{suspect}");
    }
    for (suspect, trusted, kind, offset, argument) in [
        ("a %s", "%d", ErrorKind::WrongType, 2, Some(0)),
        ("%d %d", "%d", ErrorKind::MissingArgument, 3, Some(1)),
        ("%1$d", "%2$d", ErrorKind::WrongType, 0, Some(0)),
        ("%d", "%c", ErrorKind::WrongType, 0, Some(0)),
        ("%f", "%Lf", ErrorKind::WrongType, 0, Some(0)),
        ("%n", "%d", ErrorKind::CountRefused, 0, None),
        ("%y", "%d", ErrorKind::InvalidFormat, 0, None),
        ("100%", "", ErrorKind::InvalidFormat, 3, None),
        ("%m", "", ErrorKind::Unsupported, 0, None),
        ("", "a%y", ErrorKind::InvalidFormat, 1, None),
    ] {
        let error = typed::check(suspect, trusted).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset(), error.argument()),
            (kind, offset, argument),
            "{suspect}"
        );
    }
    let long = Format::new("%d".repeat(999) + "%s").unwrap();
    assert!(
        typed::check("%1000$s %600$x", &long).is_ok() && typed::check("%1000$d", &long).is_err()
    );
}

#[test]
fn every_text_can_be_counted_in_characters() {
    let (options, wide) =
        (Options::new().count_chars().os_error(13), WideStr::new(&[0xe9, 0x20ac, 0x61]));
    let format = "%3c|%-3lc|%4.2ls|%5.4m|%4.2d|%3s";
    let (args, expected): (&[Arg<'_>], _) =
        (args!['é', '€', wide, 1, "ß"], "  é|€  |  é€| Perm|  01|  ß");
    assert_eq!(options.to_vec(format, args).unwrap(), expected.as_bytes());
    assert_eq!(options.to_string(&Format::new(format).unwrap(), args).unwrap(), expected);
}

#[test]
fn the_standard_librarys_types_are_arguments() {
    use std::ffi::OsString;
    use std::path::{Path, PathBuf};
    use std::rc::Rc;
    use std::sync::Arc;

    let (shared, boxed): (Arc<str>, Box<Path>) = ("a".into(), Path::new("b").into());
    let (counted, path, name) = (Rc::new(1), PathBuf::from("c"), OsString::from("d"));
    assert_eq!(
        text("%d %u %s%s%d%s%s", args![true, false, shared, boxed, counted, path, name]),
        "1 0 ab1cd"
    );
    #[cfg(unix)]
    {
        let name: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(b"\xe9");
        assert_eq!(
            typed::to_vec("%s%s", &[name.into(), Path::new(name).into()]).unwrap(),
            b"\xe9\xe9"
        );
    }
}

#[test]
fn a_display_runs_once() {
    for (width, length) in [(8, 5), (8, 1000), (256, 255), (300, 257), (300, 300), (5000, 4000)] {
        let letters = (0..length).map(|it| char::from(b'a' + (it % 26) as u8));
        let (expected, letters) =
            (String::from_iter(letters.clone()), std::cell::Cell::new(Some(letters)));
        let once = fmt::from_fn(|to| letters.take().unwrap().try_for_each(|it| write!(to, "{it}")));
        assert_eq!(
            sprintf!("%*s", width, format_args!("{once}")).unwrap(),
            format!("{expected:>width$}")
        );
    }
}

#[test]
fn any_display_is_a_string() {
    let address = std::net::Ipv4Addr::LOCALHOST;
    assert_eq!(
        text("%1$s|%1$11s|%1$-6.3s|", args![format_args!("{address}")]),
        "127.0.0.1|  127.0.0.1|127   |"
    );
    assert_eq!(text("%999s", args![format_args!("{:900}", 1)]), format!("{:999}", 1));

    let calls = std::cell::Cell::new(0);
    let counted = fmt::from_fn(|formatter| write!(formatter, "{}", calls.replace(calls.get() + 1)));
    assert_eq!(sprintf!("%3s", format_args!("{counted}")).unwrap() + &counted.to_string(), "  01");
    let failing = fmt::from_fn(|_| Err(fmt::Error));
    let error = sprintf!("a%s", format_args!("{failing}")).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Output, 1));
}

#[test]
fn a_limit_ends_the_reading_too() {
    let limited = Options::new().limit(100);
    let endless = fmt::from_fn(|formatter| {
        loop {
            formatter.write_str("é")?
        }
    });
    assert_eq!(limited.to_string("%.4s", args![format_args!("{endless}")]).unwrap(), "éé");
    // Reading on to its end would give another error.
    let wide: Vec<_> = std::iter::repeat_n(0xe9, 1000).chain([0xdc00]).collect();
    for (format, args) in
        [("%50s", args![format_args!("{endless}")]), ("%50ls", args![WideStr::new(&wide)])]
    {
        let mut written = String::new();
        assert_eq!(
            limited.to_fmt(&mut written, format, args).unwrap_err().kind(),
            ErrorKind::TooLong
        );
        assert_eq!(written, "é".repeat(50));
    }
    // Whole, these would take hours.
    let long = "a".repeat(1 << 27);
    for _ in 0..10_000 {
        for format in ["%s", &long] {
            assert_eq!(limited.to_vec(format, args![long]).unwrap_err().kind(), ErrorKind::TooLong);
        }
    }
}

#[test]
fn owned_arguments_go_to_another_thread() {
    let mut list: Vec<OwnedArg> =
        vec![(-1_i8).into(), u128::MAX.into(), 0.5.into(), 'é'.into(), "a".into()];
    list.extend([String::from("b").into(), format_args!("{:?}", list.len()).into(), true.into()]);
    list.extend([OwnedArg::new(WideStr::new(&[0xe9])), OwnedArg::new(16 as *const u8)]);
    assert_eq!(list.clone(), list);
    let job = move || text("%x %.3x %g %c %s%s%s %d %ls %p", &typed::to_args(&list));
    assert_eq!(
        std::thread::spawn(job).join().unwrap(),
        format!("ff {:x} 0.5 é ab5 1 é 0x10", u128::MAX)
    );
}

#[test]
fn a_format_acts_as_its_text() {
    assert_eq!(text("%1$f %1$Lf %2$d %2$lld %2$c", args![0.5, 65]), "0.500000 0.500000 65 65 A");
    assert_eq!(text(&"%1$d,".repeat(1000), args![7]), "7,".repeat(1000));
    let format: Format = "%d".parse().unwrap();
    assert!(format == Format::new(b"%d").unwrap() && format != "%i".parse().unwrap());
    assert_eq!("%".parse::<Format>().unwrap_err().kind(), ErrorKind::InvalidFormat);
}

#[test]
fn errors_name_both_types() {
    use ArgType::*;
    for (error, expected, given) in [
        (sprintf!("%d %s", 1, 2).unwrap_err(), String, Some(Int)),
        (sprintf!("%*s", 0.5, "a").unwrap_err(), Int, Some(Float)),
        (sprintf!("%x", format_args!("a")).unwrap_err(), Uint, Some(String)),
        (sprintf!("%f", u128::MAX).unwrap_err(), Float, Some(Uint)),
        (sprintf!("%p").unwrap_err(), Pointer, None),
        (Format::new("%1$s %1$f").unwrap_err(), Float, Some(String)),
    ] {
        assert_eq!((error.expected(), error.given()), (Some(expected), given));
    }
    assert_eq!(
        sprintf!("%d %s", 1, 2).unwrap_err().to_string(),
        "the argument has the wrong type: expected a string but got an integer, at byte 3 of the format (argument 2)"
    );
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
        ("ab%c", &[u128::MAX.into()], ErrorKind::OutOfRange, 2),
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
            prop_assert_eq!(again.ok(), result.ok());
            prop_assert!(result.is_err() || replayed == direct);
        }
    }

    #[test]
    fn large_integers_are_those_of_rust(bits: u128, shift in 0..128) {
        let (unsigned, signed) = (bits >> shift, bits as i128 >> shift);
        prop_assert_eq!(
            text("%1$u %1$d %1$o %1$X %2$+d %2$x %2$b %2$045d|%2$-45d|", args![unsigned, signed]),
            format!("{0} {0} {0:o} {0:X} {1:+} {1:x} {1:b} {1:045}|{1:<45}|", unsigned, signed)
        );
    }

    #[test]
    fn characters_are_counted_as_by_rust(
        bytes in prop::collection::vec(prop::sample::select(&b"a\x80\x9f\xbf\xc3\xe0\xe2\xf0\xff"[..]), 0..9),
        width in 0..12_usize,
        most in 0..9_usize,
    ) {
        let text = String::from_utf8_lossy(&bytes);
        let expected = format!("{text:>width$.most$}|{text:width$}|{text:.most$}");
        for value in args![bytes, text, format_args!("{}{text}", "")] {
            let args = args![value, width, most];
            let found = Options::new().count_chars().to_string("%1$*2$.*3$s|%1$-*2$s|%1$.*3$s", args);
            prop_assert_eq!(found.as_ref(), Ok(&expected));
        }
    }

    #[test]
    fn a_string_keeps_to_its_limit(
        bytes in prop::collection::vec(prop::sample::select(&b"a\x80\x9f\xc3\xe2\xf0\xff"[..]), 0..40),
        limit in 0..60_usize,
    ) {
        let (whole, limited) = (String::from_utf8_lossy(&bytes), Options::new().limit(limit));
        let expected = if whole.len() <= limit { Ok(whole.to_string()) } else { Err(ErrorKind::TooLong) };
        for (format, args) in [(&b"%s"[..], args![bytes]), (&bytes, args![0])] {
            prop_assert_eq!(&limited.to_string(format, args).map_err(|it| it.kind()), &expected);
            let mut written = String::new();
            let result = limited.to_fmt(&mut written, format, args);
            prop_assert_eq!(&written, &whole[..whole.floor_char_boundary(limit)]);
            prop_assert_eq!(&result.map(|_| written).map_err(|it| it.kind()), &expected);
        }
    }
}
