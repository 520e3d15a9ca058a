//! x86-64 System V: six integer and eight vector registers, then the stack.

use core::mem::MaybeUninit;

use super::slot::{Slot, take};
use crate::float::LongDouble;

const INTEGERS_END: u32 = 6 * 8;
const VECTORS_END: u32 = INTEGERS_END + 8 * 16;

/// C's `va_list` object.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct State {
    integer_offset: u32,
    vector_offset: u32,
    stack: *const u8,
    registers: *const u8,
}

impl State {
    /// The list of all arguments, named ones too. It lives in the stub's frame, so that the stub's
    /// target needs no frame of its own.
    ///
    /// # Safety
    /// `registers` is the address that the stub gives, and the stub does not return during `'a`.
    #[inline]
    pub unsafe fn at_entry<'a>(registers: *mut u8) -> &'a mut Self {
        // Above the registers lie 40 spare bytes and the return address.
        let spare = registers.wrapping_add(VECTORS_END as usize);
        let stack = spare.wrapping_add(48);
        // SAFETY: promised by the caller.
        let spare = unsafe { &mut *spare.cast::<MaybeUninit<Self>>() };
        spare.write(Self { integer_offset: 0, vector_offset: INTEGERS_END, stack, registers })
    }

    /// The place of the next argument, copied a field at a time. The fields were stored that way a
    /// moment ago, and one wide load would have to wait for them to reach the cache.
    #[inline]
    pub(crate) fn place(&self) -> Self {
        // SAFETY: these are plain reads through a reference.
        unsafe {
            Self {
                integer_offset: (&raw const self.integer_offset).read_volatile(),
                vector_offset: (&raw const self.vector_offset).read_volatile(),
                stack: (&raw const self.stack).read_volatile(),
                registers: core::ptr::null(),
            }
        }
    }

    #[inline]
    pub(crate) fn go_to(&mut self, place: Self) {
        *self = Self { registers: self.registers, ..place };
    }

    /// Steps over one argument, without reading it, and returns its address.
    #[inline]
    pub(crate) fn locate(&mut self, slot: Slot) -> *const u8 {
        let (offset, end, step) = match slot {
            Slot::Word | Slot::DoubleWord => (&mut self.integer_offset, INTEGERS_END, 8),
            Slot::Double => (&mut self.vector_offset, VECTORS_END, 16),
            Slot::LongDouble => return take(&mut self.stack, 16, 16),
        };
        if *offset >= end {
            return take(&mut self.stack, 8, 1);
        }
        let address = self.registers.wrapping_add(*offset as usize);
        *offset += step;
        address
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
            "sub rsp, 216",
            ".cfi_adjust_cfa_offset 216",
            // Stores are what this call costs, and named parameters can stay in their registers.
            ".if {named} < 2; mov [rsp + 8], rsi; .endif",
            ".if {named} < 3; mov [rsp + 16], rdx; .endif",
            ".if {named} < 4; mov [rsp + 24], rcx; .endif",
            ".if {named} < 5; mov [rsp + 32], r8; .endif",
            "mov [rsp + 40], r9",
            // Some callers set al to 1 for any number of vector registers, which compilers accept.
            "test al, al",
            "je 2f",
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
            "movups [rsp + 48 + 16 * \\n], xmm\\n",
            ".endr",
            "2:",
            "mov r9, rsp",
            "call {target}",
            "add rsp, 216",
            ".cfi_adjust_cfa_offset -216",
            "ret",
            ".cfi_endproc",
            named = const $named,
            target = sym $target,
        )
    };
}

/// Defines the function that the stub calls, with the first five registers as they were.
#[doc(hidden)]
#[macro_export]
macro_rules! __stub_target {
    (fn $name:ident($state:ident, $in_registers:ident) $(-> $result:ty)? $body:block) => {
        unsafe extern "C" fn $name(
            rdi: $crate::engine::Register,
            rsi: $crate::engine::Register,
            rdx: $crate::engine::Register,
            rcx: $crate::engine::Register,
            r8: $crate::engine::Register,
            frame: *mut u8,
        ) $(-> $result)? {
            // SAFETY: only the stub calls this.
            let $state = unsafe { $crate::engine::State::at_entry(frame) };
            let mut $in_registers = [rdi, rsi, rdx, rcx, r8].into_iter();
            $body
        }
    };
}
