//! A wasm module with C code in it. Without the feature `checks`, that only calls `snprintf`.

use oxprintf_exports as _;

unsafe extern "C" {
    safe fn main_in_c() -> i32;
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    #[cfg(feature = "checks")]
    checks::start();
    main_in_c()
}

#[cfg(feature = "checks")]
mod checks {
    use oxprintf_exports::{Lines, Stream, set_output};

    unsafe extern "C" {
        fn record_line(is_error: bool, bytes: *const u8, length: usize) -> bool;
    }

    // SAFETY: the C code only reads the bytes.
    static LINES: Lines<120> = Lines::new(|stream, line| unsafe {
        record_line(stream == Stream::Stderr, line.as_ptr(), line.len())
    });

    pub fn start() {
        set_output(|stream, bytes| LINES.write(stream, bytes));
        #[cfg(feature = "tinyrlibc")]
        {
            let mut text = [0; 4];
            // SAFETY: the number fits.
            assert_eq!(unsafe { tinyrlibc::itoa(12, text.as_mut_ptr(), text.len(), 10) }, 2);
        }
        #[cfg(feature = "tree-sitter")]
        assert!(tree_sitter::Parser::new().parse("", None).is_none());
    }
}
