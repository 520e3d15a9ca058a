//! The conventions whose `va_list` is a plain pointer into one array of arguments: 32-bit Arm and
//! x86, RISC-V, wasm32, Windows, UEFI, and Apple's AArch64.

use super::memory::{LONG_DOUBLE_IS_INDIRECT, take};
use crate::parse::Slot;

/// C's `va_list` object: the address of the next argument.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct State(*const u8);

/// The size and the alignment of an argument in the array.
#[inline]
pub const fn shape(slot: Slot) -> (usize, usize) {
    let size = match slot {
        Slot::Word => size_of::<usize>(),
        Slot::LongDouble if LONG_DOUBLE_IS_INDIRECT => size_of::<usize>(),
        Slot::LongDouble if cfg!(long_double = "binary128") => 16,
        Slot::LongDouble if cfg!(any(long_double = "x87", serves_mingw)) => 12,
        _ => 8,
    };
    let is_packed = cfg!(target_arch = "x86") || size == size_of::<usize>();
    (
        size,
        if is_packed {
            1
        } else if cfg!(target_os = "emscripten") {
            8
        } else {
            size
        },
    )
}

impl State {
    /// The list of all arguments, named ones too, from the address that the stub gives.
    #[inline]
    pub fn at_entry(first: *const u8) -> Self {
        Self(first)
    }

    /// The list of arguments that lie one after another from `first` on.
    #[inline]
    pub fn in_memory(first: *const u8) -> Self {
        Self(first)
    }

    /// Steps over one argument, without reading it, and returns its address.
    #[inline]
    pub fn locate(&mut self, slot: Slot) -> *const u8 {
        let (size, align) = shape(slot);
        take(&mut self.0, size, align)
    }
}
