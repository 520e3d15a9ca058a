//! Where the compiler has `core::ffi::VaList`, `format` and `display` take it.

#![feature(c_variadic)]

#[test]
fn the_languages_own_list() {
    use oxprintf_core::{format, output};

    unsafe extern "C" fn twice(text: *const core::ffi::c_char, line: &mut String, args: ...) {
        // SAFETY: the test's arguments match its format.
        unsafe {
            format(text, args.clone(), output::fmt_write(line));
            line.push_str(&output::display(text, args).to_string());
        }
    }

    let mut line = String::new();
    // SAFETY: the arguments match.
    unsafe { twice(c"%d %.1f;".as_ptr(), &mut line, 1, 2.5) };
    assert_eq!(line, "1 2.5;1 2.5;");
}
