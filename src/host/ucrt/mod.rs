//! Microsoft's Universal C Runtime. The DLL needs each function listed in `imports.def`.

mod dialect;
mod grammar;
mod linking;
mod options;
mod positions;
mod program;
mod stream;
mod system;

pub use dialect::{Libc, Locale};
#[cfg(feature = "libc-names")]
pub(crate) use linking::export_replaceably;
pub use options::Mode;
pub use stream::{FILE, File};
pub use system::*;
