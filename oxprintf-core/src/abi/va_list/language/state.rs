//! The compiler's own `va_list` object.

use core::ffi::VaList;
use core::mem::MaybeUninit;

const WORDS: usize = size_of::<VaList<'_>>() / size_of::<usize>();

/// The bytes of a `core::ffi::VaList`. On each of the compiler's targets, `va_copy` copies those, and
/// `va_end` does nothing.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct State([MaybeUninit<*const u8>; WORDS]);

impl State {
    #[inline]
    pub(super) fn list(&mut self) -> &mut VaList<'static> {
        // SAFETY: it was made from one, and has its size and alignment.
        unsafe { &mut *(&raw mut *self).cast() }
    }
}
