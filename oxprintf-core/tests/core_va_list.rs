//! Where the compiler has `core::ffi::VaList`, `format` and `display` take it.

#![cfg_attr(c_variadic_unstable, feature(c_variadic))]

#[cfg(c_variadic)]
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

/// A broken probe must not pass for an old compiler, and hide the test above.
#[cfg(not(c_variadic))]
#[test]
fn this_compiler_is_too_old_to_have_one() {
    let version = std::process::Command::new("rustc").arg("--version").output().unwrap().stdout;
    let version = String::from_utf8(version).unwrap();
    let minor: u32 = version.split('.').nth(1).unwrap().parse().unwrap();
    assert!(minor < 99, "the build script found no c_variadic in {version}");
}
