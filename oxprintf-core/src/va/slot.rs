//! The places that arguments take.

/// How an argument is passed: all that is needed to step over it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// An `int` or a pointer.
    Word,
    /// A 64-bit integer, where pointers are smaller.
    DoubleWord,
    Double,
    LongDouble,
}

impl Slot {
    /// The slot of an integer of `size` bytes.
    pub const fn integer(size: usize) -> Self {
        if size > size_of::<usize>() { Self::DoubleWord } else { Self::Word }
    }
}

/// Takes `size` bytes, aligned to `align`, from arguments that lie in memory one after another.
#[inline]
pub fn take(next: &mut *const u8, size: usize, align: usize) -> *const u8 {
    let start = next.map_addr(|address| address.wrapping_add(align - 1) & !(align - 1));
    *next = start.wrapping_add(size);
    start
}
