//! The places that arguments take.

#![forbid(unsafe_code)]

/// How an argument is passed: all that is needed to step over it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// An `int` or a pointer.
    Word,
    /// A 64-bit integer, where pointers are smaller.
    DoubleWord,
    /// A `double`.
    Double,
    /// A `long double`.
    LongDouble,
}

impl Slot {
    /// The slot of an integer of `size` bytes.
    pub const fn integer(size: usize) -> Self {
        if size > size_of::<usize>() { Self::DoubleWord } else { Self::Word }
    }
}
