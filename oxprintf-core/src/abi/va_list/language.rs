//! The compiler's own `va_list`, read with its `va_arg`, which has no `long double`.

use core::ffi::{VaArgSafe, VaList};
use core::mem::{MaybeUninit, transmute_copy};

use super::caller::Caller;
use crate::args::LongDouble;
use crate::parse::Slot;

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

impl State {
    /// # Safety
    /// The next argument is a `T`.
    #[inline]
    unsafe fn next<T: VaArgSafe>(&mut self) -> T {
        let list = self.list();
        // SAFETY: promised by the caller.
        unsafe {
            cfg_select! { va_arg = "arg" => list.arg(), _ => list.next_arg() }
        }
    }

    /// Reads an integer or a pointer.
    ///
    /// # Safety
    /// The next argument is a `T`.
    #[inline]
    pub unsafe fn next_integer<T: Copy>(&mut self) -> T {
        // SAFETY: the caller vouches for the argument, which is read as a type of its size.
        unsafe {
            match size_of::<T>() {
                size if size == size_of::<usize>() => transmute_copy(&self.next::<*const u8>()),
                8 => transmute_copy(&self.next::<u64>()),
                _ => transmute_copy(&self.next::<u32>()),
            }
        }
    }

    /// Reads a double.
    ///
    /// # Safety
    /// The next argument is a double.
    #[inline]
    pub unsafe fn next_double(&mut self) -> f64 {
        // SAFETY: promised by the caller.
        unsafe { self.next() }
    }

    pub(crate) unsafe fn next_long_double(&mut self, _: Caller) -> Option<LongDouble> {
        None
    }

    /// Steps over one argument.
    ///
    /// # Safety
    /// There is one, which is passed as `slot`, and is no `long double`.
    pub(crate) unsafe fn skip(&mut self, slot: Slot) {
        // SAFETY: promised by the caller.
        unsafe {
            match slot {
                Slot::Word => _ = self.next::<*const u8>(),
                Slot::DoubleWord => _ = self.next::<u64>(),
                Slot::Double | Slot::LongDouble => _ = self.next::<f64>(),
            }
        }
    }

    #[inline]
    pub(crate) fn place(&self) -> Self {
        *self
    }

    #[inline]
    pub(crate) fn go_to(&mut self, place: Self) {
        *self = place;
    }
}
