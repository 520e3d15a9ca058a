//! Any other POSIX system, through standard functions only. There is no host face, so the library
//! replaces nothing. The exception is WASI, whose standard names print as their `ox_` twins do.

use core::ffi::{CStr, c_int};

use oxprintf_core::internal::{Dialect, ErrorBuffer, ErrorText, Fault, Host, unknown_error};

use super::interface::Platform;
use super::shared::errno::{errno, keeping_errno};
pub use super::shared::unix::*;
use super::stream_access::StreamAccess;

/// There is no library to imitate.
#[derive(Clone, Copy)]
pub struct Libc;

impl Dialect for Libc {}

impl Host for Libc {}

impl Platform for Libc {
    const IS_IMITATED: bool = false;
    const STANDARD: Option<Self> = Some(Self);
}

/// POSIX has no names for errors.
pub fn untranslated_error(as_name: bool, buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    let number = errno();
    if as_name {
        return Some(ErrorText::Number(number));
    }
    // SAFETY: the buffer has that size.
    let describe = || unsafe { libc::strerror_r(number, buffer.as_mut_ptr().cast(), buffer.len()) };
    if keeping_errno(describe) != 0 {
        return Some(ErrorText::Text(unknown_error(number, buffer)));
    }
    buffer.split(|&byte| byte == 0).next().map(ErrorText::Text)
}

/// An environment variable, unless the program is set-uid or set-gid.
pub fn trusted_variable(name: &CStr) -> Option<&[u8]> {
    // SAFETY: the name is terminated, and the result is null or a C string.
    unsafe {
        #[cfg(unix)]
        (libc::getuid() == libc::geteuid() && libc::getgid() == libc::getegid()).then_some(())?;
        host_text(libc::getenv(name.as_ptr()))
    }
}

const NO_CANCELLATION: c_int = if cfg!(target_vendor = "apple") { 0 } else { 1 };

/// Sets whether the thread can be cancelled, and returns the earlier state.
fn set_cancellation(state: c_int) -> c_int {
    cfg_select! {
        any(target_os = "android", target_os = "wasi") => state,
        _ => {{
            unsafe extern "C" {
                safe fn pthread_setcancelstate(state: c_int, earlier: &mut c_int) -> c_int;
            }
            let mut earlier = 0;
            pthread_setcancelstate(state, &mut earlier);
            earlier
        }}
    }
}

/// Null, or an open stream.
#[derive(Clone, Copy)]
pub struct File(pub *mut FILE);

impl StreamAccess for File {
    fn stdout() -> Self {
        Self(standard_output())
    }

    fn check(self) -> Result<(), Fault> {
        if self.0.is_null() { Err(Fault::MissingArgument) } else { Ok(()) }
    }

    fn with_lock<R>(self, job: impl FnOnce() -> R) -> R {
        cfg_select! {
            // SAFETY: the stream is open, and this thread holds the lock that it gives up.
            unix => unsafe {
                flockfile(self.0);
                let result = job();
                funlockfile(self.0);
                result
            },
            _ => job(),
        }
    }

    /// POSIX has no way to ask this.
    fn is_unbuffered(self) -> bool {
        true
    }

    fn write(self, bytes: &[u8]) -> bool {
        // A cancellation in there would leave the stream locked.
        let state = set_cancellation(NO_CANCELLATION);
        // SAFETY: the stream is open, and the slice is readable.
        let count = unsafe { libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), self.0) };
        set_cancellation(state);
        count == bytes.len()
    }
}
