//! Reads arguments, on any known convention.

use super::convention::State;
pub use super::memory::LONG_DOUBLE_DIGITS;
use super::memory::{LONG_DOUBLE_IS_INDIRECT, read_double, read_long_double};
use crate::args::LongDouble;
use crate::parse::Slot;

/// # Safety
/// `slot` is the address of an argument that is an integer or a pointer of the type `T`.
#[inline]
pub unsafe fn read_integer<T: Copy>(slot: *const u8) -> T {
    let unused = size_of::<usize>().saturating_sub(size_of::<T>());
    let start = if cfg!(target_endian = "big") { slot.wrapping_add(unused) } else { slot };
    // Four bytes are the least alignment of any argument, and enough for one load of a word.
    #[repr(C, packed(4))]
    struct Argument<T>(T);
    // SAFETY: promised by the caller. A small value is at the low end of its word.
    unsafe { (*start.cast::<Argument<T>>()).0 }
}

impl State {
    /// Reads an integer or a pointer.
    ///
    /// # Safety
    /// The next argument is a `T`.
    #[inline]
    pub unsafe fn next_integer<T: Copy>(&mut self) -> T {
        // SAFETY: the caller vouches for the argument, and `locate` gives its address.
        unsafe { read_integer(self.locate(Slot::integer(size_of::<T>()))) }
    }

    /// Reads a double.
    ///
    /// # Safety
    /// The next argument is a double.
    #[inline]
    pub unsafe fn next_double(&mut self) -> f64 {
        // SAFETY: the caller vouches for the argument, and `locate` gives its address.
        unsafe { read_double(self.locate(Slot::Double)) }
    }

    /// `None` is a value that could be of either of two formats. It stays the next argument.
    ///
    /// # Safety
    /// The next argument is a long double.
    pub(crate) unsafe fn next_long_double(&mut self) -> Option<LongDouble> {
        // SAFETY: the caller vouches for the argument, or for the address that stands for it.
        unsafe {
            #[cfg(all(windows, target_arch = "x86_64"))]
            match is_on_stack({ *self }.next_integer()) {
                true if cfg!(target_env = "msvc") => return None,
                true => {}
                false => return Some(LongDouble::Binary64(self.next_double())),
            }
            Some(read_long_double(if LONG_DOUBLE_IS_INDIRECT {
                self.next_integer()
            } else {
                self.locate(Slot::LongDouble)
            }))
        }
    }

    /// Steps over one argument. On these conventions that reads nothing.
    #[inline]
    pub(crate) unsafe fn skip(&mut self, slot: Slot) {
        self.locate(slot);
    }

    #[cfg(not(abi = "sysv64"))]
    #[inline]
    pub(crate) fn place(&self) -> Self {
        *self
    }

    #[cfg(not(abi = "sysv64"))]
    #[inline]
    pub(crate) fn go_to(&mut self, place: Self) {
        *self = place;
    }
}

/// Microsoft's long double is a double. MinGW's has 80 bits, and is passed as the address of a copy
/// on the caller's stack. Programs of either kind call both builds, so the bits must tell.
#[cfg(all(windows, target_arch = "x86_64"))]
fn is_on_stack(bits: u64) -> bool {
    let (stack_pointer, stack_base): (u64, u64);
    // SAFETY: gs points to the thread's NT_TIB, whose second field is the stack's base.
    unsafe {
        core::arch::asm!(
            "mov {}, rsp",
            "mov {}, gs:[8]",
            out(reg) stack_pointer,
            out(reg) stack_base,
            options(nostack, readonly, preserves_flags),
        );
    }
    (stack_pointer..stack_base).contains(&bits)
}
