//! Microsoft's Universal C Runtime. The DLL needs each function listed in `imports.def`.

mod file;
mod host;
mod linking;
mod options;
mod positions;
mod program;
mod syntax;
mod system;

pub use file::{FILE, File};
pub use host::{Libc, Locale};
#[cfg(feature = "libc-names")]
pub(crate) use linking::export_replaceably;
pub use options::Mode;
pub use system::*;
