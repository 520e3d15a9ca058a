//! The `va_list` parameter of every ABI that passes the object itself.

use super::convention::State;

#[derive(Clone)]
#[repr(transparent)]
pub struct Parameter(State);

impl Parameter {
    #[inline]
    pub fn new(state: &mut State) -> Self {
        Self(*state)
    }

    #[inline]
    pub fn copy_state(&self) -> State {
        self.0
    }

    #[inline]
    pub fn state(&mut self) -> &mut State {
        &mut self.0
    }
}
