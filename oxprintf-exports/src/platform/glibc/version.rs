//! The changes between the versions of glibc, from 2.17 on.

use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use crate::platform::shared::linux::measured;
use crate::platform::stream_access::WideEnding;

/// A change in what glibc prints or does, as the minor version that brought it.
#[derive(Clone, Copy)]
pub struct Change(u8);

impl Change {
    /// `%#m` gives the error's name.
    pub const ERROR_NAMES: Self = Self(35);
    /// The loader tells debuggers of a second namespace.
    pub const NAMESPACES_SHOW: Self = Self(35);
    /// `%b` is a conversion.
    pub const BINARY: Self = Self(35);
    /// glibc's printf was rewritten. That changed several quirks, `dprintf` and `swprintf`. Since
    /// then, `I` pads a float with the locale's zero, but keeps the ordinary radix and separator.
    pub const NEW_BUFFERS: Self = Self(37);
    /// An integer's precision counts digits.
    pub const PRECISION_IN_DIGITS: Self = Self(37);
    /// `w` starts a length modifier, even if it is registered as a letter.
    pub const BIT_WIDTHS: Self = Self(38);
    /// An `asprintf` that fails stores a null pointer.
    pub const ASPRINTF_CLEARS: Self = Self(41);
    /// The fortify message for `%n` says "segments".
    pub const SEGMENTS: Self = Self(42);

    /// Whether the running glibc has it. This takes no lock and no heap.
    #[inline]
    pub fn is_present(self) -> bool {
        minor_version() >= self.0
    }
}

pub fn wide_ending() -> WideEnding {
    if Change::NEW_BUFFERS.is_present() { WideEnding::TooBig } else { WideEnding::Unterminated }
}

#[inline(never)]
fn minor_version() -> u8 {
    static KNOWN: AtomicU8 = AtomicU8::new(0);
    if KNOWN.load(Relaxed) == 0 {
        // SAFETY: the version is a static C string.
        let version = unsafe { measured(libc::gnu_get_libc_version().cast()) };
        let minor = version.strip_prefix(b"2.").unwrap_or(b"99").iter();
        let digits = minor.take_while(|it| it.is_ascii_digit()).take(2);
        let minor = digits.fold(0, |number, digit| 10 * number + (digit - b'0'));
        // Helgrind would take a plain store for a race.
        _ = KNOWN.compare_exchange(0, minor, Relaxed, Relaxed);
    }
    KNOWN.load(Relaxed)
}
