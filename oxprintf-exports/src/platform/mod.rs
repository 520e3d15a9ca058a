//! All that differs by C library or operating system. Nothing here calls the code above it.
//!
//! The build script names the `platform`. The file of each gives the same names:
//!
//! | names | job |
//! | --- | --- |
//! | `Libc` | the host face, as the engine's `Host`, and the rest of [`Platform`] |
//! | `File`, `FILE` | streams, through [`StreamAccess`] and [`WideStreamAccess`] |
//! | `write_descriptor`, `is_open` | file descriptors |
//! | `reallocate`, `free` | the heap that the caller's `free` uses |
//! | `E*`, `untranslated_error` | error numbers |
//! | `trusted_variable` | the environment |
//! | `abort` | the end of a panic, which cannot happen |

#[cfg_attr(platform = "bare", path = "bare/mod.rs")]
#[cfg_attr(platform = "glibc", path = "glibc/mod.rs")]
#[cfg_attr(platform = "musl", path = "musl.rs")]
#[cfg_attr(platform = "posix", path = "posix.rs")]
#[cfg_attr(platform = "ucrt", path = "ucrt/mod.rs")]
mod current;
mod interface;
mod room;
mod shared;
mod stream_access;
mod wide;

pub use current::*;
pub use interface::Platform;
pub use room::{ATOMIC_WRITE, Room, Unbuffered, with_atomic_room};
pub use shared::errno::{attempt, errno, keeping_errno, set_errno};
pub use shared::hook::{Hook, update};
pub use shared::sanitizer::{note_callback, note_store};
pub use stream_access::StreamAccess;
pub use wide::{WideEnding, WideStreamAccess};
