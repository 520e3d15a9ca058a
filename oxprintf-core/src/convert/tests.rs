//! What each converter writes. The general one and the build's own choice must agree.

use std::vec::Vec;

use super::general;
use crate::args::Text;
use crate::args::Value::{self, Char, Double, Integer, Pointer, String, WideChar};
use crate::engine::write_value;
use crate::host::Portable;
use crate::parse::directives;
use crate::writer::{ClosureSink, Writer};

fn check(cases: &[(&str, Value<'_>, &str)]) {
    for &(format, value, expected) in cases {
        let spec = directives(Portable, format.as_bytes()).next().unwrap().1.unwrap().spec;
        for convert in [general, write_value] {
            let mut text = Vec::new();
            let sink = &mut ClosureSink(|bytes: &[u8]| {
                text.extend(bytes);
                true
            });
            Writer::run(sink, |out| convert(out, Portable, &mut { spec }, value)).unwrap();
            assert_eq!(str::from_utf8(&text), Ok(expected), "{format}");
        }
    }
}

#[test]
fn integers() {
    check(&[
        ("%5d", Integer(true, 42), "  -42"),
        ("%05d", Integer(true, 42), "-0042"),
        ("%-+5d", Integer(false, 42), "+42  "),
        // A precision is a least number of digits, and turns the `0` flag off.
        ("%06.4d", Integer(false, 42), "  0042"),
        ("%.0d", Integer(false, 0), ""),
        ("%#X", Integer(false, 255), "0XFF"),
        ("%#x", Integer(false, 0), "0"),
        ("%#o", Integer(false, 8), "010"),
        ("%#b", Integer(false, 5), "0b101"),
        ("%p", Pointer(core::ptr::without_provenance(0xbeef)), "0xbeef"),
        ("%p", Pointer(core::ptr::null()), "(nil)"),
    ]);
}

#[test]
fn floats() {
    check(&[
        // The double is a little below 2.675, and a true tie goes to the even digit.
        ("%.2f", Double(2.675), "2.67"),
        ("%.0f", Double(2.5), "2"),
        ("%#.0f", Double(3.5), "4."),
        ("%.20f", Double(0.1), "0.10000000000000000555"),
        ("%09.1e", Double(-1500.0), "-01.5e+03"),
        // `g` drops zeros at the end, and has an exponent below 1e-4 and from 10^precision on.
        ("%g", Double(0.0001), "0.0001"),
        ("%g", Double(0.00001), "1e-05"),
        ("%g", Double(999_999.5), "1e+06"),
        ("%#g", Double(1.5), "1.50000"),
        ("%a", Double(1.5), "0x1.8p+0"),
        ("%05F", Double(f64::NEG_INFINITY), " -INF"),
    ]);
}

#[test]
fn text() {
    let word = String(Some(Text::new(b"word")));
    check(&[
        ("%-6s", word, "word  "),
        ("%06.2s", word, "    wo"),
        ("%s", String(None), "(null)"),
        ("%.5s", String(None), ""),
        ("%3c", Char(b'x'), "  x"),
        // A width counts bytes.
        ("%3lc", WideChar('é'.into()), " é"),
    ]);
}
