//! AArch64: eight integer and eight vector registers, then the stack.

use super::slot::{Slot, take};
use crate::float::LongDouble;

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

impl State {
    /// The list of all arguments, named ones too, from the address that the stub gives.
    #[inline]
    pub fn at_entry(stack: *const u8) -> Self {
        let vectors_end = stack.wrapping_sub(64);
        Self { stack, integers_end: stack, vectors_end, integer_offset: -64, vector_offset: -128 }
    }

    /// Steps over one argument, without reading it, and returns its address.
    #[inline]
    pub(crate) fn locate(&mut self, slot: Slot) -> *const u8 {
        let (offset, end, step) = match slot {
            Slot::Word | Slot::DoubleWord => (&mut self.integer_offset, self.integers_end, 8),
            Slot::Double | Slot::LongDouble => (&mut self.vector_offset, self.vectors_end, 16),
        };
        if *offset >= 0 {
            let size = if slot == Slot::LongDouble { 16 } else { 8 };
            return take(&mut self.stack, size, size);
        }
        let address = end.wrapping_offset(*offset as isize);
        *offset += step;
        address
    }

    /// # Safety
    /// The next argument is a long double.
    pub(crate) unsafe fn next_long_double(&mut self) -> Option<LongDouble> {
        let address = self.locate(Slot::LongDouble).cast::<u128>();
        // SAFETY: the caller vouches for the argument.
        Some(LongDouble::Binary128(unsafe { address.read_unaligned() }))
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".cfi_startproc",
            "stp x29, x30, [sp, #-208]!",
            ".cfi_def_cfa_offset 208",
            ".cfi_offset x29, -208",
            ".cfi_offset x30, -200",
            "mov x29, sp",
            "stp q0, q1, [sp, #16]",
            "stp q2, q3, [sp, #48]",
            "stp q4, q5, [sp, #80]",
            "stp q6, q7, [sp, #112]",
            "stp x0, x1, [sp, #144]",
            "stp x2, x3, [sp, #160]",
            "stp x4, x5, [sp, #176]",
            "stp x6, x7, [sp, #192]",
            "add x0, sp, #208",
            "bl {target}",
            "ldp x29, x30, [sp], #208",
            ".cfi_def_cfa_offset 0",
            ".cfi_restore x29",
            ".cfi_restore x30",
            "ret",
            ".cfi_endproc",
            target = sym $target,
        )
    };
}
