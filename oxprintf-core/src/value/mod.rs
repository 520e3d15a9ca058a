//! What a conversion prints: C's types that Rust lacks, and safe views of the memory that pointer
//! arguments refer to.

mod count;
mod float;
mod significand;
mod text;
mod wchar;
mod wide_str;

pub use count::CountTarget;
pub use float::{Class, Float, LongDouble};
pub use significand::{DoubleSignificand, Significand};
pub use text::Text;
pub use wchar::{UNIT, Units, WideUnit};
pub use wide_str::WideStr;

/// The value of one conversion. `None` stands for a null pointer.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// Whether it is negative, and its magnitude.
    Integer(bool, u64),
    Double(f64),
    LongDouble(LongDouble),
    /// The precision has not been applied to it yet.
    String(Option<Text<'a>>),
    Char(u8),
    Pointer(*const ()),
    WideString(Option<WideStr<'a>>),
    WideChar(u32),
    Count(CountTarget<'a>),
    Percent,
    Errno,
    /// A conversion that the host does not know, and prints something for.
    Unknown,
}

/// A value that C has no type for. As a variant of [`Value`], it would slow C's calls by a tenth.
#[derive(Clone, Copy)]
pub enum RustValue<'a> {
    /// Whether it is negative, and its magnitude. No 64-bit type holds it.
    Integer(bool, u128),
    Formatted(core::fmt::Arguments<'a>),
}
