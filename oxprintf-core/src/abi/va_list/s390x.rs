//! s390x: five integer and four float registers, then the stack.

use core::mem::MaybeUninit;

use super::memory::take;
use crate::parse::Slot;

/// C's `va_list` object. It counts the registers that are used up.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct State {
    integers: usize,
    floats: usize,
    stack: *const u8,
    /// The caller's frame, which starts with room for every register.
    frame: *const u8,
}

impl State {
    /// The list of all arguments, named ones too.
    ///
    /// # Safety
    /// `frame` is the address that the stub gives, and the stub does not return during `'a`.
    #[inline]
    pub unsafe fn at_entry<'a>(frame: *mut u8) -> &'a mut Self {
        // SAFETY: the stub keeps room for one below the caller's frame.
        let spare = unsafe { &mut *frame.cast::<MaybeUninit<Self>>().sub(1) };
        spare.write(Self { integers: 0, floats: 0, stack: frame.wrapping_add(160), frame })
    }

    /// Steps over one argument, without reading it, and returns its address.
    #[inline]
    pub(crate) fn locate(&mut self, slot: Slot) -> *const u8 {
        let (used, count, first) = match slot {
            Slot::Double => (&mut self.floats, 4, 128),
            _ => (&mut self.integers, 5, 16),
        };
        if *used >= count {
            return take(&mut self.stack, 8, 1);
        }
        *used += 1;
        self.frame.wrapping_add(first + 8 * (*used - 1))
    }
}
