//! AArch64: eight integer and eight vector registers, then the stack.

use super::memory::take;
use crate::parse::Slot;

/// C's `va_list` object. Each offset counts up to zero, at the end of its register area.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct State {
    stack: *const u8,
    integers_end: *const u8,
    vectors_end: *const u8,
    integer_offset: i32,
    vector_offset: i32,
}

/// The size and the alignment of an argument on the stack.
#[inline]
pub const fn shape(slot: Slot) -> (usize, usize) {
    if matches!(slot, Slot::LongDouble) { (16, 16) } else { (8, 8) }
}

impl State {
    /// The list of all arguments, named ones too, from the address that the stub gives.
    #[inline]
    pub fn at_entry(stack: *const u8) -> Self {
        let vectors_end = stack.wrapping_sub(64);
        Self { stack, integers_end: stack, vectors_end, integer_offset: -64, vector_offset: -128 }
    }

    /// The list of arguments that lie one after another from `first` on.
    #[inline]
    pub fn in_memory(first: *const u8) -> Self {
        Self { integer_offset: 0, vector_offset: 0, ..Self::at_entry(first) }
    }

    /// The place of the next argument. It has only the fields that change, since one load of all would
    /// have to wait until the stores of those had reached the cache.
    #[inline]
    pub(crate) fn place(&self) -> Self {
        Self { integers_end: core::ptr::null(), vectors_end: core::ptr::null(), ..*self }
    }

    #[inline]
    pub(crate) fn go_to(&mut self, place: Self) {
        *self = Self { integers_end: self.integers_end, vectors_end: self.vectors_end, ..place };
    }

    /// Steps over one argument, without reading it, and returns its address.
    #[inline]
    pub fn locate(&mut self, slot: Slot) -> *const u8 {
        let size = shape(slot).0;
        let is_float = matches!(slot, Slot::Double | Slot::LongDouble);
        let (offset, end, step) = if is_float && cfg!(target_feature = "neon") {
            (&mut self.vector_offset, self.vectors_end, 16)
        } else {
            (&mut self.integer_offset, self.integers_end, size as i32)
        };
        // Without a float unit, a long double takes an even pair of registers.
        *offset += *offset & (size as i32 - 8);
        if *offset >= 0 {
            return take(&mut self.stack, size, size);
        }
        let address = end.wrapping_offset(*offset as isize);
        *offset += step;
        address
    }
}
