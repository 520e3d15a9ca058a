//! The option word that <stdio.h> passes to `__stdio_common_*`, and the kind of the call.

use core::num::NonZero;

/// One bit is always set, so that an `Option` of this takes no more room.
#[derive(Clone, Copy)]
pub struct OptionWord(NonZero<u16>);

/// One bit of the options.
#[derive(Clone, Copy)]
#[repr(u16)]
pub enum Mode {
    /// `_snprintf`'s way: text may take the terminator's place, and more than that is a failure.
    LegacyTermination = 1,
    /// A full buffer is no failure.
    StandardSnprintf = 2,
    /// A wide format's `%s` takes a wide string.
    LegacyWideSpecifiers = 4,
    /// As the old msvcrt.dll, which prints `1.#INF`, for example.
    MsvcrtCompatibility = 8,
    ThreeDigitExponents = 16,
    /// Floats follow the rounding mode. Without it, ties round up.
    StandardRounding = 32,
    // The bits below are our own. They are never taken from the caller.
    Wide = 64,
    /// An `_s` or a `_p` function, which takes no unknown letter and no `%n`.
    Checked = 128,
    /// A `_p` function.
    Positional = 256,
    /// The text goes to a buffer.
    ToBuffer = 512,
    /// The caller used a standard name, and none of Microsoft's entries.
    ByName = 1024,
}

impl OptionWord {
    pub const NONE: Self = Self(NonZero::new(1 << 15).unwrap());

    pub fn of_caller(word: u64) -> Self {
        Self(Self::NONE.0 | (word as u16 % Mode::Wide as u16))
    }

    #[inline]
    pub const fn with(self, mode: Mode) -> Self {
        match NonZero::new(self.0.get() | mode as u16) {
            Some(word) => Self(word),
            None => self,
        }
    }

    #[inline]
    pub fn has(self, mode: Mode) -> bool {
        self.0.get() & mode as u16 != 0
    }
}
