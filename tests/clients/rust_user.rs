//! A new project that takes the crate from git under printf-compat's name, and formats a `va_list`
//! that C made.

use core::ffi::{c_char, c_int};

use printf_compat::{VaList, format, output};

#[link(name = "caller", kind = "static")]
unsafe extern "C" {
    safe fn call_from_c();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn on_log(text: *const c_char, args: VaList<'_>) -> c_int {
    // SAFETY: the C compiler checked the arguments against the format.
    unsafe { format(text, args, output::io_write(&mut std::io::stdout())) }
}

fn main() {
    call_from_c();
}
