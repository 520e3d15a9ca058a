//! Calls the C library's `ox_log` from Rust.

use core::ffi::{CStr, c_int};
use core::fmt;
use std::ffi::CString;
use std::io;

/// Logs a message through the C library's `ox_log`, with the arguments of [`std::format!`].
///
/// The message goes to C's stdout, or to the handler of `ox_set_log_handler`, exactly as given. The
/// macro links `liboxprintf`, so the linker must be able to find it. It needs the feature `std`.
///
/// It gives an `std::io::Result<usize>` with the length of the message. A message that holds a NUL
/// is an error of the kind `InvalidInput`, and nothing is logged.
///
/// For example: `ox_log!("{} is {:.0}% done\n", "backup", 99.9)?`.
#[macro_export]
macro_rules! ox_log {
    ($($arguments:tt)+) => {
        $crate::internal::log_through(
            {
                #[cfg_attr(not(windows), link(name = "oxprintf"))]
                #[cfg_attr(windows, link(name = "oxprintf", kind = "raw-dylib"))]
                unsafe extern "C" {
                    fn ox_log(message: *const ::core::ffi::c_char) -> ::core::ffi::c_int;
                }
                // SAFETY: a `CStr` is what `ox_log` takes.
                |message| unsafe { ox_log(message.as_ptr()) }
            },
            ::core::format_args!($($arguments)+),
        )
    };
}

/// The work of [`ox_log!`]. The macro declares the C function, so that only its users link it.
pub fn log_through(log: fn(&CStr) -> c_int, message: fmt::Arguments<'_>) -> io::Result<usize> {
    let message = CString::new(std::fmt::format(message))?;
    usize::try_from(log(&message)).map_err(|_| io::Error::last_os_error())
}
