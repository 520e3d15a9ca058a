//! libxml2 reports errors through a printf-style callback. Here they land in a Rust `String`.
//!
//! It needs Debian's libxml2-dev. Run it with `cargo run --manifest-path examples/Cargo.toml
//! --bin libxml2_errors`.

use core::ffi::{c_char, c_int, c_void};

use oxprintf_core::{format, output, variadic};

type ErrorHandler = unsafe extern "C" fn(*mut String, *const c_char, ...);

#[link(name = "xml2")]
#[allow(improper_ctypes)] // The context pointer is opaque to C.
unsafe extern "C" {
    fn xmlSetGenericErrorFunc(context: *mut String, handler: Option<ErrorHandler>);
    fn xmlParseMemory(text: *const u8, size: c_int) -> *mut c_void;
}

variadic! {
    unsafe extern "C" fn collect(report: *mut String, text: *const c_char, args: ...) {
        // SAFETY: the context is `main`'s string, and libxml2's arguments match its format.
        unsafe { format(text, args, output::fmt_write(&mut *report)) };
    }
}

fn main() {
    let (document, mut report) = ("<note><to>Ada</note>", String::new());
    // SAFETY: the handler is removed before `report` is used again.
    unsafe {
        xmlSetGenericErrorFunc(&mut report, Some(collect));
        xmlParseMemory(document.as_ptr(), document.len() as c_int);
        xmlSetGenericErrorFunc(core::ptr::null_mut(), None);
    }
    for line in report.lines() {
        println!("[libxml2] {line}");
    }
}
