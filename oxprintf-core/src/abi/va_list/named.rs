//! The named parameters of a `...` function, from the registers that its stub has spilled.

use super::convention::State;
use super::list::VaList;
use super::read::read_integer;
use crate::parse::Slot;

/// An argument register, which the caller may not have set.
pub type Register = core::mem::MaybeUninit<*const u8>;

/// Stepping over them leaves the list at the first variadic argument, so a stub needs only their
/// number, not their types.
pub struct NamedArguments<'s> {
    state: &'s mut State,
    /// The first ones, where the stub passes them on instead of storing them.
    registers: &'s [Register],
    words: usize,
}

impl<'s> NamedArguments<'s> {
    /// `state` is at the first argument of all.
    #[inline]
    pub fn new(state: &'s mut State, registers: &'s [Register]) -> Self {
        Self { state, registers, words: 0 }
    }

    /// Reads one.
    ///
    /// # Safety
    /// The next parameter is an integer or a pointer of the type `T`.
    #[inline]
    pub unsafe fn take<T: Copy>(&mut self) -> T {
        let slot = Slot::integer(size_of::<T>());
        // RISC-V aligns a pair of registers only for a variadic argument.
        let address = if cfg!(target_arch = "riscv32") && slot != Slot::Word && self.words < 8 {
            [Slot::Word; 2].map(|half| self.state.locate(half))[0]
        } else {
            self.state.locate(slot)
        };
        let words = size_of::<T>().div_ceil(size_of::<usize>());
        let in_registers = self.registers.get(self.words..self.words + words);
        let address = in_registers.map_or(address, |it| it.as_ptr().cast());
        self.words += words;
        // SAFETY: promised by the caller.
        unsafe { read_integer(address) }
    }

    /// The arguments after those that were read.
    #[inline]
    pub fn rest(self) -> VaList<'s> {
        // Apple passes every variadic argument on the stack.
        if cfg!(all(target_arch = "aarch64", target_vendor = "apple")) {
            (self.words..8).for_each(|_| _ = self.state.locate(Slot::Word));
        }
        VaList::from_state(self.state)
    }
}
