//! x86-64 System V: six integer and eight vector registers, then the stack.

use core::mem::MaybeUninit;

use super::memory::take;
use crate::parse::Slot;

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

    /// The list of arguments that lie one after another from `first` on.
    #[inline]
    pub fn in_memory(first: *const u8) -> Self {
        Self {
            integer_offset: INTEGERS_END,
            vector_offset: VECTORS_END,
            stack: first,
            registers: first,
        }
    }

    /// The place of the next argument. Each field is loaded by itself, as it was stored. One load of
    /// two would have to wait until those stores had reached the cache.
    #[inline]
    pub(crate) fn place(&self) -> Self {
        // SAFETY: it is a plain read through a reference.
        let vector_offset = unsafe { (&raw const self.vector_offset).read_volatile() };
        Self { vector_offset, registers: core::ptr::null(), ..*self }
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
            core::hint::cold_path();
            return take(&mut self.stack, 8, 1);
        }
        let address = self.registers.wrapping_add(*offset as usize);
        *offset += step;
        address
    }
}
