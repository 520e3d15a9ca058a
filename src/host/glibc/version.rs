//! All that differs between the versions of glibc, from 2.31 on.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use oxprintf_core::engine::Custom;

use super::symbols;
use crate::host::optional::optional;
use crate::host::wide::WideEnding;

/// A change in what glibc prints or does, as the minor version that brought it.
#[derive(Clone, Copy)]
pub struct Change(u8);

impl Change {
    /// `%#m` gives the error's name.
    pub const ERROR_NAMES: Self = Self(35);
    /// Its printf was rebuilt. Besides the engine's customs, that changed `dprintf` and `swprintf`,
    /// and `I` pads a float with the locale's zero but keeps its usual punctuation.
    pub const NEW_BUFFERS: Self = Self(37);
    /// `w` starts a length modifier, even if it is registered as a letter.
    pub const BIT_WIDTHS: Self = Self(38);
    /// The fortify message for `%n` says "segments".
    pub const SEGMENTS: Self = Self(42);

    /// Whether the running glibc has it. This takes no lock and no heap.
    #[inline]
    pub fn is_present(self) -> bool {
        minor_version() >= self.0
    }
}

pub fn follows(custom: Custom) -> bool {
    match custom {
        Custom::PrecisionInDigits => Change(38).is_present(),
        Custom::HexWidthInCharacters | Custom::PaddingBeforeFailure => {
            Change::NEW_BUFFERS.is_present()
        }
        Custom::WeofFails | Custom::WideFloatsKeepAscii => !Change::NEW_BUFFERS.is_present(),
    }
}

pub fn wide_ending() -> WideEnding {
    if Change::NEW_BUFFERS.is_present() { WideEnding::TooBig } else { WideEnding::Unterminated }
}

/// Whether `dprintf` goes on after a signal, and looks at the descriptor only if there is text.
pub fn dprintf_persists() -> bool {
    Change::NEW_BUFFERS.is_present()
}

#[inline(never)]
fn minor_version() -> u8 {
    static KNOWN: AtomicU8 = AtomicU8::new(0);
    if KNOWN.load(Relaxed) == 0 {
        // SAFETY: the version is a static C string.
        let version = unsafe { CStr::from_ptr(libc::gnu_get_libc_version()) }.to_bytes();
        let minor = version.strip_prefix(b"2.").unwrap_or(b"99").iter();
        let digits = minor.take_while(|it| it.is_ascii_digit()).take(2);
        KNOWN.store(digits.fold(0, |number, digit| 10 * number + (digit - b'0')), Relaxed);
    }
    KNOWN.load(Relaxed)
}

/// Declares what not every glibc has. The shared library cannot import these even weakly, since it
/// would then need their versions. So `build.rs` keeps the linker from binding them there, and they
/// are looked up when the library is loaded. Each user has a fallback.
macro_rules! newer {
    ($($name:ident: $type:ty = $symbol:literal;)+) => {
        optional! { $(pub static $name: $type = $symbol;)+ }

        pub fn find_newer() {$(
            // SAFETY: the name is terminated, and the address is that of the symbol.
            unsafe {
                let name = CStr::from_bytes_with_nul_unchecked(concat!($symbol, "\0").as_bytes());
                if $name.get().is_none() && let Some(address) = symbols::first(name) {
                    $name.set(address);
                }
            }
        )+}
    };
}

newer! {
    // From 2.32.
    ERROR_NAME: extern "C" fn(c_int) -> *const c_char = "strerrorname_np";
    ERROR_MESSAGE: extern "C" fn(c_int) -> *const c_char = "strerrordesc_np";
    SINGLE_THREADED: &'static AtomicU8 = "__libc_single_threaded";
    // In libpthread before 2.34.
    PUSH_CLEANUP: unsafe extern "C" fn(*mut c_void, *const (), *const ()) = "_pthread_cleanup_push";
    POP_CLEANUP: unsafe extern "C" fn(*mut c_void, c_int) = "_pthread_cleanup_pop";
    // From 2.35.
    FIND_OBJECT: unsafe extern "C" fn(*const u8, *mut c_void) -> c_int = "_dl_find_object";
}
