//! Tells a program's sanitizer of our stores, which no compiler has instrumented.

#[cfg(target_os = "linux")]
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[cfg(target_os = "linux")]
super::optional::optional! {
    static UNPOISON: unsafe extern "C" fn(*const u8, usize) = "__msan_unpoison";
    static UNPOISON_PARAMETERS: extern "C" fn(usize) = "__msan_unpoison_param";
    static CHECK_STORE: unsafe extern "C" fn(*const u8, usize) = "__asan_storeN";
}

/// Set by the first store that finds no sanitizer, so that each later one takes a single load.
#[cfg(target_os = "linux")]
static IS_ABSENT: AtomicBool = AtomicBool::new(false);

/// Reports that `size` bytes at `start` were stored. MemorySanitizer then knows them to be set, and
/// AddressSanitizer ends the program if they overflow an object.
#[inline]
pub fn note_store<T>(start: *const T, size: usize) {
    cfg_select! {
        target_os = "linux" => {
            if !IS_ABSENT.load(Relaxed) {
                tell(start.cast(), size);
            }
        }
        _ => _ = (start, size),
    }
}

#[cfg(target_os = "linux")]
#[cold]
#[inline(never)]
fn tell(start: *const u8, size: usize) {
    match UNPOISON.get().or(CHECK_STORE.get()) {
        // SAFETY: both functions touch only the sanitizer's shadow of the bytes.
        Some(function) => unsafe { function(start, size) },
        // Helgrind would take a plain store for a race.
        None => _ = IS_ABSENT.compare_exchange(false, true, Relaxed, Relaxed),
    }
}

/// Reports that a function of the program is about to get those bytes, and up to four parameters.
#[inline]
pub fn note_callback<T>(start: *const T, size: usize) {
    note_store(start, size);
    #[cfg(target_os = "linux")]
    UNPOISON_PARAMETERS.get().inspect(|unpoison| unpoison(4));
}
