//! An argument that borrows nothing.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::to_arg::ToArg;
use crate::args::{Arg, LongDouble, WideStr, WideUnit};

/// An argument that owns its value, so that a list can be built at run time and sent to another
/// thread. [`to_args`] lends such a list to a call.
///
/// ```
/// use oxprintf_core::typed::{self, OwnedArg};
///
/// let list: Vec<OwnedArg> = vec![String::from("disk").into(), 99.5.into()];
/// let job = std::thread::spawn(move || typed::to_string("%s: %.1f", &typed::to_args(&list)));
/// assert_eq!(job.join().unwrap().unwrap(), "disk: 99.5");
/// ```
#[derive(Clone)]
pub struct OwnedArg(Owned);

/// The variants of [`Arg`], with no reference and no pointer.
#[derive(Clone)]
enum Owned {
    Int(i64, usize),
    Uint(u64),
    Int128(i128),
    Uint128(u128),
    Double(f64),
    Float(f32),
    LongDouble(LongDouble),
    Char(char),
    Bytes(Vec<u8>),
    WideString(Vec<WideUnit>),
    Address(usize),
}

impl OwnedArg {
    /// Copies any value that [`args!`](super::args) takes. `format_args!` is formatted now, as far
    /// as that succeeds.
    pub fn new(value: impl ToArg) -> Self {
        Self(match value.to_arg() {
            Arg::Int(value) => Owned::Int(value, size_of::<i64>()),
            Arg::NarrowInt { value, size } => Owned::Int(value, size.into()),
            Arg::Uint(value) => Owned::Uint(value),
            Arg::Int128(value) => Owned::Int128(value),
            Arg::Uint128(value) => Owned::Uint128(value),
            Arg::Double(value) => Owned::Double(value),
            Arg::Float(value) => Owned::Float(value),
            Arg::LongDouble(value) => Owned::LongDouble(value),
            Arg::Char(value) => Owned::Char(value),
            Arg::Bytes(bytes) => Owned::Bytes(bytes.into()),
            Arg::WideString(text) => Owned::WideString(
                text.units().iter().map(|&it| WideUnit::from_ne_bytes(it)).collect(),
            ),
            Arg::Pointer(pointer) => Owned::Address(pointer.expose_provenance()),
            Arg::Formatted(arguments) => {
                let mut text = String::new();
                _ = text.write_fmt(arguments);
                Owned::Bytes(text.into())
            }
        })
    }
}

impl ToArg for OwnedArg {
    fn to_arg(&self) -> Arg<'_> {
        match self.0 {
            Owned::Int(value, size) => Arg::signed(value, size),
            Owned::Uint(value) => Arg::Uint(value),
            Owned::Int128(value) => Arg::Int128(value),
            Owned::Uint128(value) => Arg::Uint128(value),
            Owned::Double(value) => Arg::Double(value),
            Owned::Float(value) => Arg::Float(value),
            Owned::LongDouble(value) => Arg::LongDouble(value),
            Owned::Char(value) => Arg::Char(value),
            Owned::Bytes(ref bytes) => Arg::Bytes(bytes),
            Owned::WideString(ref units) => Arg::WideString(WideStr::new(units)),
            Owned::Address(address) => Arg::Pointer(core::ptr::with_exposed_provenance(address)),
        }
    }
}

/// Borrows a list of values, such as [`OwnedArg`]s, as the arguments of a call.
pub fn to_args<T: ToArg>(values: &[T]) -> Vec<Arg<'_>> {
    values.iter().map(T::to_arg).collect()
}

macro_rules! copied_from {
    ($($source:ty),+) => {$(
        impl From<$source> for OwnedArg {
            fn from(value: $source) -> Self {
                Self::new(value)
            }
        }
    )+};
}

copied_from!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, bool, f32, f64, char);
copied_from!(&str, &[u8], Arg<'_>, fmt::Arguments<'_>);

impl From<String> for OwnedArg {
    fn from(text: String) -> Self {
        text.into_bytes().into()
    }
}

impl From<Vec<u8>> for OwnedArg {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Owned::Bytes(bytes))
    }
}

impl<'a> From<&'a OwnedArg> for Arg<'a> {
    fn from(owned: &'a OwnedArg) -> Self {
        owned.to_arg()
    }
}

impl PartialEq for OwnedArg {
    fn eq(&self, other: &Self) -> bool {
        self.to_arg() == other.to_arg()
    }
}

impl fmt::Debug for OwnedArg {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_arg().fmt(formatter)
    }
}
