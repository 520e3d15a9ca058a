//! What a conversion prints, with safe views of the memory that pointer arguments refer to.

mod count;
mod text;
mod wide;

pub use count::CountTarget;
pub use text::Text;
pub use wide::WideStr;

use crate::float::LongDouble;

/// The value of one conversion. `None` stands for a null pointer.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// Whether it is negative, and its magnitude.
    Integer(bool, u64),
    Double(f64),
    LongDouble(LongDouble),
    String(Option<Text<'a>>),
    Char(u8),
    Pointer(*const ()),
    WideString(Option<WideStr<'a>>),
    WideChar(u32),
    Count(CountTarget<'a>),
    Percent,
    Errno,
    Unknown,
}
