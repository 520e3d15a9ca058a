//! Which signatures a stub can honour. It hands on only what comes back in registers.

use core::marker::PhantomData;

use crate::abi::va_list::NamedArg;

/// `Returned::<T>::IS_SCALAR` says whether `T` is a [`Scalar`]. For such a type the name finds the
/// inherent constant below. For any other it finds that of the trait [`AnyReturned`].
pub struct Returned<T>(PhantomData<T>);

/// A type that C returns as it returns an integer, a pointer or a float.
pub trait Scalar {}

impl<T: NamedArg> Scalar for T {}
impl Scalar for f32 {}
impl Scalar for f64 {}

impl<T: Scalar> Returned<T> {
    /// The type is a scalar.
    pub const IS_SCALAR: bool = true;
}

/// Gives `Returned` its answer for all other types.
pub trait AnyReturned {
    /// The type is not known to be a scalar.
    const IS_SCALAR: bool = false;
}

impl<T> AnyReturned for Returned<T> {}

/// Names the result of a function, which may be `!`.
pub trait Returning {
    /// That type.
    type Result;
}

impl<T> Returning for fn() -> T {
    type Result = T;
}

/// Whether a `T` is sure to come back with no hidden parameter for its address.
pub const fn returns_directly<T>(is_scalar: bool) -> bool {
    let size = size_of::<T>();
    let any_type_does = cfg_select! {
        // A packed structure goes through memory.
        stub = "sysv64" => size <= 2 || (size <= 16 && align_of::<T>() >= 4),
        stub = "win64" => matches!(size, 1 | 2 | 4 | 8),
        any(stub = "arm", stub = "riscv") => size <= size_of::<usize>(),
        // The address has a register of its own, which the stub leaves alone.
        any(stub = "aapcs64", stub = "arm64") => true,
        _ => false,
    };
    size == 0 || (is_scalar && size <= 8) || any_type_does
}

/// Whether a stub can find named parameters of these sizes. Apple packs those after the eighth.
pub const fn finds_parameters(mut sizes: &[usize]) -> bool {
    let is_apple = cfg!(all(target_arch = "aarch64", target_vendor = "apple"));
    let are_few = sizes.len() <= 8 || !is_apple;
    while let [1..=8, later @ ..] = sizes {
        sizes = later;
    }
    are_few && sizes.is_empty()
}
