//! All that differs by platform. Each host file gives the same names:
//!
//! | names | job |
//! | --- | --- |
//! | `Libc`, `print` | the host face: the engine's `Host`, and a call that uses it |
//! | `File`, `FILE` | streams, through [`StreamAccess`] |
//! | `write_descriptor`, `is_open` | file descriptors |
//! | `reallocate`, `free` | the heap that the caller's `free` uses |
//! | `errno`, `set_errno`, `E*`, `untranslated_error` | error numbers |
//! | `is_writable`, `trusted_variable` | what the `%n` policy asks |
//! | `abort` | the end of a panic, which cannot happen |

#[cfg_attr(host = "bare", path = "bare.rs")]
#[cfg_attr(host = "glibc", path = "glibc/mod.rs")]
#[cfg_attr(host = "musl", path = "musl.rs")]
#[cfg_attr(host = "ucrt", path = "ucrt/mod.rs")]
mod current;
#[cfg(not(host = "bare"))]
mod fenv;
#[cfg(target_os = "linux")]
mod linux;

pub use current::*;

use core::ffi::{c_char, c_int};

use oxprintf_core::VaList;
use oxprintf_core::engine::Flow;

use crate::face::Face;
use crate::sink::Destination;

/// The `print` of a host that has nothing to do before the engine runs.
///
/// # Safety
/// `format` is null or a C string, and `args` match it.
#[allow(dead_code, reason = "not every host is such a one")]
#[inline(always)]
pub unsafe fn print_unchanged(
    face: Libc,
    destination: impl Destination,
    format: *const c_char,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { crate::print::print(Face::Libc(face), destination, format, args) }
}

/// What the stream sink needs from a `FILE`.
pub trait StreamAccess: Copy {
    fn stdout() -> Self;

    /// False for a null pointer.
    fn exists(self) -> bool;

    /// Whether the stream is ready for output, fully buffered, and needs no lock.
    #[inline(always)]
    fn is_private(self) -> bool {
        false
    }

    /// Runs `job` under the stream's lock, which a cancelled thread must give up.
    fn with_lock<R>(self, job: impl FnOnce() -> R) -> R;

    /// Does what printf does to a stream before any output. False is a failure.
    #[inline(always)]
    fn begin_output(self) -> bool {
        true
    }

    /// Whether each write is a system call.
    #[inline(always)]
    fn is_unbuffered(self) -> bool {
        false
    }

    /// Copies `bytes` straight into the stream's buffer, if that is all that writing them takes.
    #[inline(always)]
    fn append(self, _bytes: &[u8]) -> bool {
        false
    }

    /// Writes `bytes` under the lock. False is a failure, with errno set.
    fn write(self, bytes: &[u8]) -> bool;
}

/// Runs `job` and puts errno back. Every call into the host goes through this or [`attempt`], so
/// success leaves errno alone, and `%m` can read it late and still see its value on entry.
#[inline(always)]
pub fn keeping_errno<R>(job: impl FnOnce() -> R) -> R {
    let saved = errno();
    let result = job();
    set_errno(saved);
    result
}

/// Runs `write`, and puts errno back if it succeeds.
#[inline(always)]
pub fn attempt(write: impl FnOnce() -> bool) -> Flow {
    let saved = errno();
    if !write() {
        return Flow::Failed;
    }
    set_errno(saved);
    Flow::Open
}
