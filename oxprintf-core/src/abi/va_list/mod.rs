//! `va_list`. The file of each `convention` gives `State`, C's `va_list` object, with `at_entry` and
//! `locate`. The build script names the `abi`, and the format of `long_double`. On any other convention,
//! `language` leaves the work to the compiler, if that has `core::ffi::VaList`.

mod arguments;
mod caller;
mod list;
#[cfg(stub)]
mod named;

cfg_select! {
    abi = "aapcs64" => { mod aapcs64; mod by_value; use {aapcs64 as convention, by_value as parameter}; }
    abi = "pointer" => { mod pointer; mod by_value; use {pointer as convention, by_value as parameter}; }
    abi = "s390x" => { mod s390x; mod by_reference; use {s390x as convention, by_reference as parameter}; }
    abi = "sysv64" => { mod sysv64; mod by_reference; use {sysv64 as convention, by_reference as parameter}; }
    _ => {}
}
cfg_select! {
    abi = "language" => { mod language; use {language as convention, language as parameter}; }
    _ => { mod memory; mod read; }
}

cfg_select! {
    any(abi = "s390x", abi = "sysv64") => { mod copy; pub use copy::VaCopy; }
    _ => {
        /// What `clone` makes of a [`VaList`]. On x86-64 outside Windows, and on s390x, it is a type of
        /// its own.
        pub type VaCopy<'a> = VaList<'a>;
    }
}

pub use arguments::VaArguments;
pub use caller::LONG_DOUBLE_DIGITS;
pub use convention::State;
#[cfg(any(abi = "pointer", abi = "aapcs64"))]
pub use convention::shape;
pub use list::{IntoVaList, NamedArg, VaArg, VaList};
#[cfg(stub)]
pub use named::{NamedArguments, Register};
