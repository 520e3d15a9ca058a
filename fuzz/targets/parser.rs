//! Any bytes as a format: a C string parses as a slice does, and an error points into the format.

#![no_main]

use std::ffi::CString;

use oxprintf_core::internal::{CText, Directive, Fault, Input, Portable, directives};
use oxprintf_core::typed::{self, Arg};

/// Each directive, with the text from its `%` on.
fn parsed<'f>(format: impl Input<'f>) -> Vec<(&'f [u8], Result<Directive, Fault>)> {
    directives(Portable, format).map(|(place, directive)| (place.rest(), directive)).collect()
}

fn argument(choice: u8, bits: u64) -> Arg<'static> {
    match choice % 6 {
        0 => (bits as i8).into(),
        1 => (bits as i32).into(),
        2 => bits.into(),
        3 => f64::from_bits(bits).into(),
        4 => 'é'.into(),
        _ => b"some\xfftext".into(),
    }
}

libfuzzer_sys::fuzz_target!(|input: ([(u8, u64); 4], &[u8])| {
    let (args, format) = (input.0.map(|(choice, bits)| argument(choice, bits)), input.1);
    if let Ok(format) = CString::new(format) {
        assert_eq!(parsed(CText::from(&*format)), parsed(format.as_bytes()));
    }
    let (mut short, mut long) = ([0; 7], [0; 700]);
    let result = typed::to_slice(&mut long, format, &args);
    assert_eq!(typed::to_slice(&mut short, format, &args), result);
    assert_eq!(short, long[..7]);
    assert!(result.err().is_none_or(|error| error.offset() < format.len()));
});
