//! libxml2 reports errors through a printf-style callback. Here they land in a Rust `String`.
//!
//! It needs Debian's libxml2-dev and libclang. Run it with `cargo run --manifest-path
//! examples/Cargo.toml --bin libxml2_errors`.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::{VaList, output, variadic};

#[allow(non_camel_case_types, non_upper_case_globals, dead_code)]
mod libxml2 {
    include!(concat!(env!("OUT_DIR"), "/libxml2.rs"));

    #[link(name = "xml2")]
    unsafe extern "C" {}
}

/// A callback with the signature of `xmlStrVPrintf`. bindgen's type for its `va_list` differs by
/// target, so it is left to be inferred.
unsafe extern "C" fn print_in_rust<List>(
    to: *mut u8,
    size: c_int,
    text: *const c_char,
    list: List,
) -> c_int {
    // SAFETY: the conditions are those of `xmlStrVPrintf`.
    unsafe {
        let buffer = core::slice::from_raw_parts_mut(to, size as usize);
        output::to_slice(buffer, text, VaList::from_raw(list))
    }
}

variadic! {
    unsafe extern "C" fn collect(report: *mut c_void, text: *const c_char, args: ...) {
        // SAFETY: the context is `main`'s string, and libxml2's arguments match its format.
        unsafe {
            // A list goes back to C with `into_raw`. Both functions give the same text.
            let [from_c, from_rust] = [libxml2::xmlStrVPrintf, print_in_rust].map(|print| {
                let mut line = [0; 256];
                args.with_copy(|copy| print(line.as_mut_ptr(), 256, text, copy.into_raw()));
                line
            });
            assert_eq!(from_c[..255], from_rust[..255]);
            output::to_fmt(&mut *report.cast::<String>(), text, args);
        }
    }
}

fn main() {
    let (document, mut report) = ("<note><to>Ada</note>", String::new());
    // SAFETY: the handler is removed before `report` is used again.
    unsafe {
        libxml2::xmlSetGenericErrorFunc((&raw mut report).cast(), Some(collect));
        libxml2::xmlParseMemory(document.as_ptr().cast(), document.len() as c_int);
        libxml2::xmlSetGenericErrorFunc(core::ptr::null_mut(), None);
    }
    for line in report.lines() {
        println!("[libxml2] {line}");
    }
}
