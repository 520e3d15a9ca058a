//! Values to text. A converter knows no loop, no source of arguments and no destination.
//!
//! The general converters take every value and every option. The fast build has quick ones too, which
//! write the same text for the common cases and hand the rest on.

#![forbid(unsafe_code)]

pub mod digits;
pub mod float;
mod general;
pub mod hex_float;
pub mod integer;
pub mod layout;
pub mod multibyte;
mod notation;
pub mod pad;
mod report;
#[cfg(test)]
mod tests;
pub mod text;

cfg_select! {
    feature = "small" => {}
    _ => {
        pub mod quick_float;
        pub mod quick_integer;
        mod quick_layout;
        pub mod quick_shortest;
        pub mod quick_text;
    }
}

pub use general::general;
