//! What more than one platform uses.

pub mod errno;
#[cfg(imitates)]
pub mod fenv;
pub mod hook;
#[cfg(any(platform = "glibc", platform = "musl"))]
pub mod linux;
#[cfg(any(platform = "glibc", platform = "musl"))]
pub mod loaded;
#[cfg(any(target_os = "linux", target_os = "netbsd", target_os = "openbsd", firmware))]
pub mod optional;
pub mod sanitizer;
#[cfg(not(any(platform = "bare", platform = "ucrt")))]
pub mod unix;
#[cfg(any(platform = "glibc", platform = "musl"))]
pub mod writable;
