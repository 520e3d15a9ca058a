//! `va_list` and variadic entries. One file for each ABI gives:
//!
//! - `State`, C's `va_list` object, with `at_entry`, `locate` and `next_long_double`
//! - `__variadic_stub!`, which spills the argument registers and calls a `__stub_target!`

#[cfg_attr(abi = "aapcs32", path = "aapcs32.rs")]
#[cfg_attr(abi = "aapcs64", path = "aapcs64.rs")]
#[cfg_attr(abi = "i386", path = "i386.rs")]
#[cfg_attr(abi = "sysv64", path = "sysv64.rs")]
#[cfg_attr(abi = "wasm32", path = "wasm32.rs")]
#[cfg_attr(abi = "win64", path = "win64.rs")]
mod abi;
mod list;
#[cfg_attr(abi = "sysv64", path = "by_reference.rs")]
#[cfg_attr(not(abi = "sysv64"), path = "by_value.rs")]
mod parameter;
mod slot;
mod variadic;

pub use abi::State;
pub use list::{IntoVaList, NamedArg, VaArg, VaList};
pub use slot::Slot;

/// An argument register, which the caller may not have set.
pub type Register = core::mem::MaybeUninit<*const u8>;

impl State {
    /// Reads an integer or a pointer. Every supported ABI is little-endian, so a value starts
    /// where its slot does.
    ///
    /// # Safety
    /// The next argument is a `T`.
    #[inline]
    pub unsafe fn next_integer<T: Copy>(&mut self) -> T {
        // SAFETY: the caller vouches for the argument, and `locate` gives its address.
        unsafe { self.locate(Slot::integer(size_of::<T>())).cast::<T>().read_unaligned() }
    }

    /// Reads a named parameter: from its register, if the stub passed that on.
    ///
    /// # Safety
    /// The next argument is a `T`, and any `register` is its own.
    #[inline]
    pub unsafe fn next_named<T: Copy>(&mut self, register: Option<Register>) -> T {
        let slot = self.locate(Slot::integer(size_of::<T>()));
        let address = register.as_ref().map_or(slot, |register| register.as_ptr().cast());
        // SAFETY: promised by the caller.
        unsafe { address.cast::<T>().read_unaligned() }
    }

    /// Reads a double.
    ///
    /// # Safety
    /// The next argument is a double.
    #[inline]
    pub unsafe fn next_double(&mut self) -> f64 {
        // SAFETY: the caller vouches for the argument, and `locate` gives its address.
        unsafe { self.locate(Slot::Double).cast::<f64>().read_unaligned() }
    }
}
