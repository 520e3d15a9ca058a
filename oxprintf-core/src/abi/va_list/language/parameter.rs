//! The compiler's own `va_list` parameter.

use super::abi::State;

/// As a transparent wrapper, it is passed as the target passes a `va_list`.
#[derive(Clone)]
#[repr(transparent)]
pub struct Parameter(core::ffi::VaList<'static>);

impl Parameter {
    #[inline]
    pub fn new(state: &mut State) -> Self {
        Self(state.list().clone())
    }

    #[inline]
    pub fn copy_state(&self) -> State {
        // SAFETY: a `State` is the bytes of a list.
        unsafe { core::mem::transmute(self.0.clone()) }
    }

    #[inline]
    pub fn state(&mut self) -> &mut State {
        // SAFETY: as above.
        unsafe { &mut *(&raw mut self.0).cast() }
    }
}
