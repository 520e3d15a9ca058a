//! A Rust program with C code in it, and no C library. c_tests/bare/in_rust.c has the checks.

#![no_std]
#![no_main]

use oxprintf_exports::{Stream, set_output};

unsafe extern "C" {
    fn record(is_error: bool, bytes: *const u8, length: usize) -> bool;
}

#[unsafe(no_mangle)]
extern "C" fn start_recording() {
    // SAFETY: main.c only reads the bytes.
    set_output(|stream, bytes| unsafe {
        record(stream == Stream::Stderr, bytes.as_ptr(), bytes.len())
    });
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
