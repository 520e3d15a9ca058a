//! The `va_list` parameter of every ABI that passes the object itself.

use core::mem::MaybeUninit;

use super::State;

impl State {
    #[inline(always)]
    pub(crate) fn snapshot(&self) -> Self {
        *self
    }
}

#[derive(Clone)]
#[repr(transparent)]
pub struct Parameter(State);

impl Parameter {
    #[inline(always)]
    pub fn new(state: &mut State) -> Self {
        Self(*state)
    }

    #[inline(always)]
    pub fn copy_state(&self) -> State {
        self.0
    }

    #[inline(always)]
    pub fn state<'s>(&'s mut self, _spare: &'s mut MaybeUninit<State>) -> &'s mut State {
        &mut self.0
    }

    #[inline(always)]
    pub fn advance<R>(&mut self, read: impl FnOnce(&mut State) -> R) -> R {
        read(&mut self.0)
    }
}
