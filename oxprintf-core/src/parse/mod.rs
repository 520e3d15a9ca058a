//! Turns the text of a format into directives. It never touches an argument.

#![forbid(unsafe_code)]

mod argument_type;
mod directive;
mod directives;
mod may_count;
mod parser;
mod same_arguments;

pub use argument_type::ArgumentType;
pub use directive::{Directive, MAX_POSITION, NL_ARGMAX, Source};
pub use directives::directives;
pub use may_count::{is_option, may_count};
pub use parser::*;
pub use same_arguments::same_arguments;
