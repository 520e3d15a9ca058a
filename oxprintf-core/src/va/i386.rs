//! 32-bit x86: every argument is on the stack, aligned to four bytes.

use super::slot::{Slot, take};
use crate::float::LongDouble;

/// C's `va_list` object: the address of the next argument.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct State(*const u8);

impl State {
    /// The list of all arguments, named ones too, from the address that the stub gives.
    #[inline]
    pub fn at_entry(first: *const u8) -> Self {
        Self(first)
    }

    /// Steps over one argument, without reading it, and returns its address.
    #[inline]
    pub(crate) fn locate(&mut self, slot: Slot) -> *const u8 {
        let size = match slot {
            Slot::Word => 4,
            Slot::DoubleWord | Slot::Double => 8,
            Slot::LongDouble => 12,
        };
        take(&mut self.0, size, 1)
    }

    /// # Safety
    /// The next argument is a long double.
    pub(crate) unsafe fn next_long_double(&mut self) -> Option<LongDouble> {
        // SAFETY: the caller vouches for the argument, whose first ten bytes are its value.
        Some(LongDouble::from_x87_bytes(unsafe { *self.locate(Slot::LongDouble).cast() }))
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".cfi_startproc",
            "lea eax, [esp + 4]",
            "sub esp, 12",
            ".cfi_adjust_cfa_offset 12",
            "mov [esp], eax",
            "call {target}",
            "add esp, 12",
            ".cfi_adjust_cfa_offset -12",
            "ret",
            ".cfi_endproc",
            target = sym $target,
        )
    };
}
