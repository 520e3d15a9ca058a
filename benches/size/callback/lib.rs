//! A C library's log callback, as Rust firmware defines it.

#![no_std]

use core::ffi::{c_char, c_int};
use core::fmt::{self, Write};

use oxprintf_core::{format, output, variadic};

unsafe extern "C" {
    fn machine_write(bytes: *const u8, length: usize);
}

fn send(bytes: &[u8]) -> bool {
    // SAFETY: it only reads the bytes.
    unsafe { machine_write(bytes.as_ptr(), bytes.len()) };
    true
}

struct Uart;

impl Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        send(text.as_bytes()).then_some(()).ok_or(fmt::Error)
    }
}

variadic! {
    #[unsafe(no_mangle)]
    unsafe extern "C" fn on_log(text: *const c_char, args: ...) -> c_int {
        // SAFETY: the caller's arguments match its format.
        unsafe {
            if cfg!(feature = "to_closure") {
                output::to_closure(send, text, args)
            } else if cfg!(feature = "to_fmt") {
                output::to_fmt(&mut Uart, text, args)
            } else if cfg!(feature = "display") {
                write!(Uart, "{}", output::display(text, args)).map_or(-1, |()| 0)
            } else {
                format(text, args, output::bytes_write(send))
            }
        }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
