//! The `va_list` parameter of every ABI that passes the object itself.

use super::abi::State;

impl State {
    #[inline]
    pub(crate) fn place(&self) -> Self {
        *self
    }

    #[inline]
    pub(crate) fn go_to(&mut self, place: Self) {
        *self = place;
    }
}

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

/// Defines the function that a stub calls, with the address of the first argument.
#[doc(hidden)]
#[macro_export]
macro_rules! __stub_target {
    (fn $name:ident($state:ident, $in_registers:ident) $(-> $result:ty)? $body:block) => {
        unsafe extern "C" fn $name(first: *const u8) $(-> $result)? {
            let $state = &mut $crate::engine::State::at_entry(first);
            let mut $in_registers = ::core::iter::empty();
            $body
        }
    };
}
