//! `va_list`. The file of each convention gives `State`, C's `va_list` object, with `at_entry` and
//! `locate`. The build script names the `abi`, and the format of `long_double`.

#[cfg_attr(abi = "aapcs64", path = "aapcs64.rs")]
#[cfg_attr(abi = "pointer", path = "pointer.rs")]
#[cfg_attr(abi = "s390x", path = "s390x.rs")]
#[cfg_attr(abi = "sysv64", path = "sysv64.rs")]
mod abi;
mod list;
mod memory;
mod named;
#[cfg_attr(any(abi = "sysv64", abi = "s390x"), path = "by_reference.rs")]
#[cfg_attr(any(abi = "aapcs64", abi = "pointer"), path = "by_value.rs")]
mod parameter;
mod read;

pub use abi::State;
#[cfg(abi = "pointer")]
pub use abi::shape;
pub use list::{IntoVaList, NamedArg, VaArg, VaList};
pub use memory::LONG_DOUBLE_DIGITS;
pub use named::{NamedArguments, Register};
