//! What the audit library is built from. It may change in any release.

pub use crate::call::{Unit, print};
pub use crate::destination::CharArray;
#[cfg(wide)]
pub use crate::destination::wide::WideArray;
pub use crate::exports::standard::glibc::{forward::is_newer_than_glibc, hidden_count::permit};
pub use crate::face::Face;
pub use crate::platform::symbols::in_glibc;
pub use crate::platform::{abort, errno, keeping_errno, trusted_variable, wide_ending};
