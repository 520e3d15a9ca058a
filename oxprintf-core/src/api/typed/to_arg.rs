//! Plain Rust values as arguments.

use core::ffi::CStr;

use crate::args::{Arg, LongDouble, WideStr};

/// A value that [`args!`](super::args) can borrow as an [`Arg`].
pub trait ToArg {
    /// The argument.
    fn to_arg(&self) -> Arg<'_>;
}

macro_rules! implement {
    ($($([$($generic:tt)*] $type:ty),+ => |$value:ident| $arg:expr;)+) => {$($(
        impl<$($generic)*> ToArg for $type {
            #[inline]
            fn to_arg(&self) -> Arg<'_> {
                let $value = self;
                $arg
            }
        }
    )+)+};
}

implement! {
    [] i8, [] i16, [] i32, [] i64, [] i128, [] isize, [] u8, [] u16, [] u32, [] u64, [] u128, [] usize,
    [] bool, [] f32, [] f64, [] char, [] LongDouble, [] WideStr<'_>, [] core::fmt::Arguments<'_>,
    [T] *const T, [T] *mut T => |value| (*value).into();
    [] str, [] [u8], [] CStr, [const N: usize] [u8; N] => |value| value.into();
    [] Arg<'_> => |value| *value;
    [T: ToArg + ?Sized] &T, [T: ToArg + ?Sized] &mut T => |value| (**value).to_arg();
}

#[cfg(feature = "alloc")]
implement! {
    [] alloc::string::String, [] alloc::vec::Vec<u8>, [] alloc::ffi::CString,
    [T: ToArg + ?Sized] alloc::boxed::Box<T>, [T: ToArg + ?Sized] alloc::rc::Rc<T>,
    [T: ToArg + alloc::borrow::ToOwned + ?Sized] alloc::borrow::Cow<'_, T> => |value| (**value).to_arg();
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
implement! {
    [T: ToArg + ?Sized] alloc::sync::Arc<T> => |value| (**value).to_arg();
}

#[cfg(feature = "std")]
implement! {
    [] std::ffi::OsStr, [] std::ffi::OsString, [] std::path::Path, [] std::path::PathBuf
        => |value| value.into();
}

/// Borrows plain values as a slice of arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! __typed_args {
    ($($value:expr),* $(,)?) => {
        &[$($crate::typed::ToArg::to_arg(&$value)),*]
    };
}
