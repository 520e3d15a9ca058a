//! The `va_list` parameter of the conventions where `va_list` is an array: the address of an
//! object, which has no room for a copy of that.

use super::convention::State;

#[repr(transparent)]
pub struct Parameter(*mut State);

impl Parameter {
    #[inline]
    pub fn new(state: &mut State) -> Self {
        Self(state)
    }

    #[inline]
    pub fn copy_state(&self) -> State {
        // SAFETY: the lifetime of the `VaList` that holds this keeps the object alive.
        unsafe { *self.0 }
    }

    /// The object to read through. C's own is advanced in place, as glibc advances it.
    #[inline]
    pub fn state(&mut self) -> &mut State {
        // SAFETY: the object is alive, and no copy shares it.
        unsafe { &mut *self.0 }
    }
}
