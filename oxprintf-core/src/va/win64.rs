//! Windows x64: eight bytes for each argument, the first four of them in registers.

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
    pub(crate) fn locate(&mut self, _: Slot) -> *const u8 {
        take(&mut self.0, 8, 1)
    }

    /// Microsoft's long double is a double. MinGW's has 80 bits and is passed as the address of
    /// a copy on the caller's stack. Bits that could be such an address might be either, so they
    /// give `None` instead of a wrong number, and stay the next argument.
    ///
    /// # Safety
    /// The next argument is a long double.
    pub(crate) unsafe fn next_long_double(&mut self) -> Option<LongDouble> {
        // SAFETY: the caller vouches for the argument, which fills a slot either way.
        let value = unsafe { { *self }.next_double() };
        let (stack_pointer, stack_base): (u64, u64);
        // SAFETY: gs points to the thread's NT_TIB, whose second field is the stack's base.
        unsafe {
            core::arch::asm!(
                "mov {}, rsp",
                "mov {}, gs:[8]",
                out(reg) stack_pointer,
                out(reg) stack_base,
                options(nostack, readonly, preserves_flags),
            );
        }
        let is_address = (stack_pointer..stack_base).contains(&value.to_bits());
        (!is_address).then(|| {
            self.locate(Slot::Double);
            LongDouble::Binary64(value)
        })
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_stub {
    ($name:ident, $target:ident, $named:expr) => {
        ::core::arch::naked_asm!(
            ".seh_proc {name}",
            // A variadic caller copies each float into the integer register of its place,
            // and leaves room for the four registers just below the stack arguments.
            "mov [rsp + 8], rcx",
            "mov [rsp + 16], rdx",
            "mov [rsp + 24], r8",
            "mov [rsp + 32], r9",
            "sub rsp, 40",
            ".seh_stackalloc 40",
            ".seh_endprologue",
            "lea rcx, [rsp + 48]",
            "call {target}",
            // The unwinder would take a return address on the `add` for the epilogue.
            "nop",
            "add rsp, 40",
            "ret",
            ".seh_endproc",
            name = sym $name,
            target = sym $target,
        )
    };
}
