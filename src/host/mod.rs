//! All that differs by platform. A host offers services, and calls nothing above it. Each gives the
//! same names:
//!
//! | names | job |
//! | --- | --- |
//! | `Libc` | the host face, as the engine's `Host` |
//! | `File`, `FILE` | streams, through [`StreamAccess`] and [`WideStreamAccess`] |
//! | `write_descriptor`, `is_open` | file descriptors |
//! | `reallocate`, `free` | the heap that the caller's `free` uses |
//! | `E*`, `untranslated_error` | error numbers |
//! | `is_writable` or `may_count`, `trusted_variable` | what the `%n` policy asks |
//! | `abort` | the end of a panic, which cannot happen |

#[cfg_attr(host = "bare", path = "bare.rs")]
#[cfg_attr(host = "glibc", path = "glibc/mod.rs")]
#[cfg_attr(host = "musl", path = "musl.rs")]
#[cfg_attr(host = "posix", path = "posix.rs")]
#[cfg_attr(host = "ucrt", path = "ucrt/mod.rs")]
mod current;
mod errno;
#[cfg(imitates)]
mod fenv;
#[cfg(any(host = "glibc", host = "musl"))]
mod linux;
#[cfg(any(host = "glibc", host = "musl"))]
mod loaded;
#[cfg(any(target_os = "linux", target_os = "netbsd", target_os = "openbsd", target_os = "none"))]
mod optional;
mod sanitizer;
mod stream;
#[cfg(not(any(host = "bare", host = "ucrt")))]
mod unix;
mod wide;
#[cfg(any(host = "glibc", host = "musl"))]
mod writable;

pub use current::*;
pub use errno::{attempt, errno, keeping_errno, set_errno};
pub use sanitizer::{note_callback, note_store};
pub use stream::StreamAccess;
pub use wide::{WideEnding, WideStreamAccess};
