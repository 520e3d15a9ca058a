//! What the `oxprintf` C library is built from. It is private to that crate and to this crate's
//! macros, and may change in any release.

pub use crate::abi::Slot;
#[cfg(abi = "pointer")]
pub use crate::abi::va_list::shape;
#[cfg(abi)]
pub use crate::abi::va_list::{LONG_DOUBLE_DIGITS, State};
#[cfg(stub)]
pub use crate::abi::va_list::{NamedArguments, Register};
#[cfg(stub)]
pub use crate::abi::variadic::signature;
#[cfg(feature = "std")]
pub use crate::api::log::log_through;
#[cfg(abi)]
pub use crate::args::VaArguments;
pub use crate::bytes::{copy, widen};
pub use crate::decimal::Rounding;
pub use crate::engine::{is_foreign, print};
pub use crate::fault::Fault;
pub use crate::host::{
    Decoded, Encoded, ErrorBuffer, ErrorText, Host, LocaleChar, NonFinite, Numerals, Portable,
    Quirk, ShiftState, Unknown, unknown_error,
};
pub use crate::parse::{
    ArgumentType, Directive, Source, directives, is_bit_width, is_option, may_count,
    same_arguments, skip_options,
};
pub use crate::syntax::{
    CText, Flags, Grammar, Input, Kind, LOCALE_DIGITS, Length, NOT_ASCII, Role, Spec,
};
pub use crate::valgrind::ignore_races;
pub use crate::value::{Class, CountTarget, Float, Text, Units, WideStr, WideUnit};
#[cfg(not(feature = "no-wide"))]
pub use crate::wide::{WideFormat, WideSink, print as print_wide};
pub use crate::writer::{
    Buffer, ClosureSink, Flow, Foreign, Movable, Outcome, Sink, Veto, Window, Writer,
};

/// Keeps an item only in a build without `std`. A whole-workspace build turns that feature on for
/// the C library too, which must then leave panics to it.
#[macro_export]
#[doc(hidden)]
#[cfg(not(feature = "std"))]
macro_rules! __without_std {
    ($item:item) => {
        $item
    };
}

#[macro_export]
#[doc(hidden)]
#[cfg(feature = "std")]
macro_rules! __without_std {
    ($item:item) => {};
}
