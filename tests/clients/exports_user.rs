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
