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

mod interface;
mod shared;
mod stream_access;

cfg_select! {
    platform = "bare" => { mod bare; pub use bare::*; }
    platform = "glibc" => { mod glibc; pub use glibc::*; }
    platform = "musl" => { mod musl; pub use musl::*; }
    platform = "posix" => { mod posix; pub use posix::*; }
    platform = "ucrt" => { mod ucrt; pub use ucrt::*; }
}

pub use interface::{ATOMIC_WRITE, Platform, Room, Unbuffered, with_atomic_room};
pub use shared::errno::{attempt, errno, keeping_errno, set_errno};
pub use shared::hook::{Hook, update};
pub use shared::sanitizer::{note_callback, note_store};
pub use stream_access::{StreamAccess, Users, WideEnding, WideStreamAccess};
