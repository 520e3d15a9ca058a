//! errno, which a call that succeeds must leave as it was.

use core::ffi::c_int;

use oxprintf_core::internal::Flow;

/// WASI has one thread, and older builds of wasi-libc have only the variable.
#[cfg(target_os = "wasi")]
fn __errno_location() -> *mut c_int {
    unsafe extern "C" {
        #[link_name = "errno"]
        static mut ERRNO: c_int;
    }
    &raw mut ERRNO
}

#[cfg(not(any(platform = "bare", target_os = "wasi")))]
unsafe extern "C" {
    /// The address of the thread's own errno.
    #[cfg_attr(any(target_vendor = "apple", target_os = "freebsd"), link_name = "__error")]
    #[cfg_attr(
        any(target_os = "android", target_os = "netbsd", target_os = "openbsd"),
        link_name = "__errno"
    )]
    #[cfg_attr(windows, link_name = "_errno")]
    safe fn __errno_location() -> *mut c_int;
}

#[inline]
pub fn errno() -> c_int {
    cfg_select! {
        platform = "bare" => 0,
        // SAFETY: the address is valid in this thread.
        _ => unsafe { *__errno_location() },
    }
}

#[inline]
pub fn set_errno(number: c_int) {
    cfg_select! {
        platform = "bare" => _ = number,
        // SAFETY: the address is valid in this thread.
        _ => unsafe { *__errno_location() = number },
    }
}

/// Runs `job` and puts errno back. Every call into the host goes through this or [`attempt`], so
/// success leaves errno alone, and `%m` can read it late and still see its value on entry.
#[inline]
pub fn keeping_errno<R>(job: impl FnOnce() -> R) -> R {
    let saved = errno();
    let result = job();
    set_errno(saved);
    result
}

/// Runs `write`, and puts errno back if it succeeds.
#[inline]
pub fn attempt(write: impl FnOnce() -> bool) -> Flow {
    let saved = errno();
    if !write() {
        return Flow::Failed;
    }
    set_errno(saved);
    Flow::Open
}
