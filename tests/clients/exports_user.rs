//! A Rust program on Linux that links oxprintf-exports.

#[test]
fn printf_is_ours_and_the_streams_are_not() {
    use core::ffi::{c_char, c_int, c_void};

    use oxprintf_exports as _;

    unsafe extern "C" {
        static stdout: *mut c_void;
        fn printf(format: *const c_char, ...) -> c_int;
        fn fputs(text: *const c_char, file: *mut c_void) -> c_int;
    }

    // SAFETY: the arguments match, or are not read.
    unsafe {
        // Only oxprintf refuses one position with two types.
        assert_eq!(printf(c"%1$.0s%1$.0f".as_ptr(), c"".as_ptr(), 0.0), -1);
        fputs(c"through stdout: ".as_ptr(), stdout);
        printf(c"%.2f\n".as_ptr(), 2.675);
    }
}

#[test]
fn chunks_become_lines() {
    use std::sync::Mutex;

    use oxprintf_exports::Lines;
    use oxprintf_exports::Stream::{Stderr, Stdout};

    static GOT: Mutex<Vec<String>> = Mutex::new(Vec::new());
    static LINES: Lines<6> = Lines::new(|stream, line| {
        GOT.lock().unwrap().push(format!("{stream:?} {}", str::from_utf8(line).unwrap()));
        // As an interrupt would, this prints while the stream is in use.
        line != b"fail"
            && (line != b"again" || LINES.write(stream, b"in\nside") && !LINES.flush(stream))
    });
    let got = || std::mem::take(&mut *GOT.lock().unwrap());

    let text = "ab\n\n123456\n12345\u{20ac}\u{1f600}.\nrest";
    for size in 1..=text.len() {
        assert!(text.as_bytes().chunks(size).all(|chunk| LINES.write(Stdout, chunk)));
        assert!(LINES.write(Stderr, b"other\n") && LINES.flush(Stdout) && LINES.flush(Stdout));
        let lines = ["ab", "", "123456", "12345", "\u{20ac}", "\u{1f600}."]
            .map(|it| format!("Stdout {it}"));
        assert_eq!(got(), [&lines[..], &["Stderr other".into(), "Stdout rest".into()]].concat());
    }
    assert!(!LINES.write(Stderr, b"fail\n") && LINES.write(Stderr, b"again\n"));
    assert_eq!(got(), ["Stderr fail", "Stderr again", "Stderr in", "Stderr side"]);
}
