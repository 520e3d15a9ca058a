//! What formats are made of: a cursor in their text, the role of each byte, and the parts of a
//! conversion. The parser that puts them together is in `parse`.

mod grammar;
mod input;
#[cfg_attr(feature = "small", path = "lookup/small.rs")]
#[cfg_attr(not(feature = "small"), path = "lookup/fast.rs")]
mod lookup;
mod spec;

pub use grammar::{GNU_EXTENSIONS, Role};
pub use input::{CText, Input, NOT_ASCII};
pub use lookup::Grammar;
pub use spec::{
    FAST_BYTE, FAST_INTEGER, Flags, Kind, LOCALE_DIGITS, LOCALE_FLAGS, Length, NEGATIVE_WIDTH, Spec,
};

/// The grammar of the portable face.
pub static GNU_GRAMMAR: Grammar = Grammar::new(GNU_EXTENSIONS);
