//! How C passes arguments: `va_list`, and the entry of a `...` function. There is a file for each
//! calling convention.

#[cfg(abi)]
pub mod va_list;
pub mod variadic;
