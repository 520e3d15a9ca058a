//! What every source of arguments offers.

#![forbid(unsafe_code)]

use core::ffi::c_int;

use super::float::LongDouble;
use super::text::Text;
use super::value::{CountTarget, RustValue, Value};
use super::wide_str::WideStr;
use crate::fault::Fault;
use crate::parse::{ArgumentType, Length, Slot, Spec};

/// The argument of `%c`.
pub enum Character {
    Byte(u8),
    /// A Rust `char` that takes more than one byte.
    Unicode(char),
}

/// A sequence of arguments. Each reading method takes the next one.
pub trait Arguments<'a> {
    /// A place in the sequence.
    type Mark: Copy;
    /// Whether [`rust_value`](Self::rust_value) is worth asking. As a constant, it leaves no trace
    /// in the loop for C's calls.
    const ARE_TYPED: bool = false;

    /// The place of the next argument.
    fn place(&self) -> Self::Mark;
    /// How such an argument is passed in the sequence of `mark`, if it can be stepped over.
    fn slot(mark: &Self::Mark, taken: ArgumentType) -> Result<Slot, Fault>;
    /// The place after `mark`, which holds an argument passed as `slot`.
    fn after(mark: Self::Mark, slot: Slot) -> Self::Mark;
    /// Makes the argument at `mark` the next one.
    fn seek(&mut self, mark: Self::Mark);

    /// Takes the next argument only if it suits `spec` and C has no type for it.
    fn rust_value(&mut self, _spec: &Spec) -> Option<RustValue<'a>> {
        None
    }
    /// Whether the next argument is an `f32`, which C would have made a double.
    fn is_at_f32(&self) -> bool {
        false
    }
    /// The argument of a `*`.
    fn amount(&mut self) -> Result<c_int, Fault>;
    /// The integer of a conversion: whether it is negative, and its magnitude.
    fn sign_and_magnitude(&mut self, spec: &Spec) -> Result<(bool, u64), Fault>;
    fn double(&mut self) -> Result<f64, Fault>;
    fn long_double(&mut self) -> Result<LongDouble, Fault>;
    fn char(&mut self) -> Result<Character, Fault>;
    fn wide_char(&mut self) -> Result<u32, Fault>;
    fn pointer(&mut self) -> Result<*const (), Fault>;
    fn string(&mut self) -> Result<Option<Text<'a>>, Fault>;
    fn wide_string(&mut self) -> Result<Option<WideStr<'a>>, Fault>;
    /// A counted string, as a narrow or a wide string.
    fn counted_string(&mut self, spec: &Spec) -> Result<Value<'a>, Fault>;
    fn count_target(&mut self, length: Length) -> Result<CountTarget<'a>, Fault>;
}
