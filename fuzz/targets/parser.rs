//! Any bytes as a format: a C string parses as a slice does, and an error points into the format.

#![no_main]

use std::ffi::CString;

use oxprintf_core::engine::{CText, Directive, Input, Plain, inspect};
use oxprintf_core::typed::{self, Arg};

fn parses_alike(format: &CString) {
    let mut slice = format.as_bytes();
    // SAFETY: it is a C string.
    let mut text = unsafe { CText::new(format.as_ptr()) }.unwrap();
    loop {
        assert_eq!(text.take_literal(), slice.take_literal());
        if !(text.eat(b'%') & slice.eat(b'%')) {
            return assert!(text.rest().is_empty() && slice.is_empty());
        }
        let [mut from_text, mut from_slice] = [Directive::BLANK; 2];
        assert_eq!(
            inspect(Plain, &mut text, &mut from_text),
            inspect(Plain, &mut slice, &mut from_slice)
        );
        assert_eq!(from_text, from_slice);
    }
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
        parses_alike(&format);
    }
    let (mut short, mut long) = ([0; 7], [0; 700]);
    let result = typed::to_slice(&mut long, format, &args);
    assert_eq!(typed::to_slice(&mut short, format, &args), result);
    assert_eq!(short, long[..7]);
    assert!(result.err().is_none_or(|error| error.offset() < format.len()));
});
