//! What the `oxprintf` C library is built from. It is private to that crate and to this crate's
//! macros, and may change in any release.

#[cfg(abi)]
pub use crate::abi::va_list::VaArguments;
#[cfg(any(abi = "pointer", abi = "aapcs64"))]
pub use crate::abi::va_list::shape;
#[cfg(abi)]
pub use crate::abi::va_list::{LONG_DOUBLE_DIGITS, State};
#[cfg(stub)]
pub use crate::abi::va_list::{NamedArguments, Register};
#[cfg(stub)]
pub use crate::abi::variadic::signature;
#[cfg(feature = "std")]
pub use crate::api::log::log_through;
pub use crate::args::{Class, CountTarget, Float, Text, Units, WideStr, WideUnit};
pub use crate::bytes::{copy, widen};
pub use crate::decimal::Rounding;
pub use crate::engine::{write_format, write_into, write_staged};
pub use crate::fault::Fault;
pub use crate::host::{
    Decoded, Encoded, ErrorBuffer, ErrorText, Host, LocaleChar, NonFinite, Numerals, Portable,
    ShiftState, unknown_error,
};
pub use crate::parse::{
    ArgumentType, CText, Dialect, Directive, Flags, Grammar, Input, Kind, LOCALE_DIGITS, Length,
    NOT_ASCII, Quirk, Role, Slot, Source, Spec, Unknown, directives, is_bit_width, is_foreign,
    is_option, may_count, same_arguments, skip_options,
};
pub use crate::valgrind::ignore_races;
#[cfg(not(feature = "no-wide"))]
pub use crate::wide::{WideFormat, WideSink, write_wide_format};
pub use crate::writer::{
    Buffer, ClosureSink, Flow, Foreign, Movable, Outcome, Sink, Veto, Window, Writer, veto,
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

/// For the commands, whose workspace cannot inherit it.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
