//! 32-bit Arm: four registers, then the stack. Variadic calls use no float registers.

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
        match slot {
            Slot::Word => take(&mut self.0, 4, 1),
            _ => take(&mut self.0, 8, 8),
        }
    }

    /// # Safety
    /// The next argument is a long double.
    pub(crate) unsafe fn next_long_double(&mut self) -> Option<LongDouble> {
        // SAFETY: the caller vouches for the argument, and a long double is a double here.
        Some(LongDouble::Binary64(unsafe { self.next_double() }))
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            // Only debuggers unwind on bare metal, so the frame description stays out of flash.
            ".cfi_sections .debug_frame",
            ".cfi_startproc",
            // Pushed just below the stack arguments, the registers join them in one array.
            "push {{r0-r3}}",
            ".cfi_adjust_cfa_offset 16",
            "mov r0, sp",
            "push {{r3, lr}}",
            ".cfi_adjust_cfa_offset 8",
            ".cfi_offset lr, -20",
            "bl {target}",
            "ldr r3, [sp, #4]",
            "add sp, #24",
            ".cfi_adjust_cfa_offset -24",
            ".cfi_register lr, r3",
            "bx r3",
            ".cfi_endproc",
            target = sym $target,
        )
    };
}
