//! `va_list`. The file of each convention gives `State`, C's `va_list` object, with `at_entry` and
//! `locate`. The build script names the `abi`, and the format of `long_double`. On any other convention,
//! the files in `language` leave the work to the compiler, if that has `core::ffi::VaList`.

#[cfg_attr(abi = "aapcs64", path = "aapcs64.rs")]
#[cfg_attr(abi = "pointer", path = "pointer.rs")]
#[cfg_attr(abi = "s390x", path = "s390x.rs")]
#[cfg_attr(abi = "sysv64", path = "sysv64.rs")]
#[cfg_attr(abi = "language", path = "language/state.rs")]
mod abi;
mod list;
#[cfg(not(abi = "language"))]
mod memory;
#[cfg(stub)]
mod named;
#[cfg_attr(any(abi = "sysv64", abi = "s390x"), path = "by_reference.rs")]
#[cfg_attr(any(abi = "aapcs64", abi = "pointer"), path = "by_value.rs")]
#[cfg_attr(abi = "language", path = "language/parameter.rs")]
mod parameter;
#[cfg_attr(abi = "language", path = "language/read.rs")]
#[cfg_attr(not(abi = "language"), path = "read.rs")]
mod read;

pub use abi::State;
#[cfg(abi = "pointer")]
pub use abi::shape;
pub use list::{IntoVaList, NamedArg, VaArg, VaList};
#[cfg(stub)]
pub use named::{NamedArguments, Register};
pub use read::LONG_DOUBLE_DIGITS;
