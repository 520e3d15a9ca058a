//! The safe API.

use oxprintf_core::argument::{LongDouble, WideStr};
use oxprintf_core::typed::{self, Arg, ErrorKind};
use proptest::prelude::*;

fn text(format: &str, args: &[Arg<'_>]) -> String {
    typed::to_string(format, args).unwrap()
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
        ("ab%d", &[(1_u64 << 32).into()], ErrorKind::OutOfRange, 2),
        ("ab%c", &['é'.into()], ErrorKind::OutOfRange, 2),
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
    assert_eq!(error.to_string(), "an argument is missing, at byte 0 of the format");
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 5000,
        ..Default::default()
    })]

    #[test]
    fn any_format_gives_text_or_a_place(format in "(%[-+ #0-9$*.lhLwf]{0,5}[dxsfgacpnm%]?|a){0,4}", bits: u64) {
        let args = [(bits as i32).into(), f64::from_bits(bits).into(), "text".into()];
        for first in 0..args.len() {
            if let Err(error) = typed::to_slice(&mut [0; 64], &format, &args[first..]) {
                prop_assert!(error.offset() < format.len());
            }
        }
    }
}
