//! Turns the text of a format into directives. It never touches an argument.
//!
//! `input` is a cursor in the text, `grammar` gives each byte a role, and `parser` puts the parts of
//! a conversion together. Each build keeps the grammar in a `table` of its own.

#![deny(unsafe_code)]

mod dialect;
mod directive;
mod directives;
mod grammar;
#[expect(unsafe_code, reason = "a C string has no length")]
mod input;
mod may_count;
mod parser;
mod same_arguments;
mod spec;
#[cfg(test)]
mod tests;

cfg_select! {
    feature = "small" => {
        #[expect(unsafe_code, reason = "it turns bytes back into enums")]
        mod table_small;
        use table_small as table;
    }
    _ => {
        mod table_fast;
        use table_fast as table;
    }
}

pub use dialect::{Dialect, GNU_GRAMMAR, Quirk, Unknown};
pub use directive::{ArgumentType, Directive, MAX_POSITION, NL_ARGMAX, Slot, Source};
pub use directives::{directives, is_foreign};
pub use grammar::Role;
pub use input::{CText, Input, NOT_ASCII};
pub use may_count::{is_option, may_count};
pub use parser::*;
pub use same_arguments::same_arguments;
pub use spec::{
    Flags, Kind, LOCALE_DIGITS, LOCALE_FLAGS, Length, NEGATIVE_WIDTH, SHORTEST, SHORTEST_FLOAT,
    Spec,
};
pub use table::Grammar;
