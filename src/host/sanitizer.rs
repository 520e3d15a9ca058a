//! Tells a program's sanitizer of our stores, which no compiler has instrumented.

#[cfg(target_os = "linux")]
super::optional::optional! {
    static UNPOISON: unsafe extern "C" fn(*const u8, usize) = "__msan_unpoison";
    static UNPOISON_PARAMETERS: extern "C" fn(usize) = "__msan_unpoison_param";
    static CHECK_STORE: unsafe extern "C" fn(*const u8, usize) = "__asan_storeN";
}

/// Reports that `size` bytes at `start` were stored. MemorySanitizer then knows them to be set, and
/// AddressSanitizer ends the program if they overflow an object.
#[inline(always)]
pub fn note_store<T>(start: *const T, size: usize) {
    cfg_select! {
        target_os = "linux" => {
            if UNPOISON.get().is_some() | CHECK_STORE.get().is_some() {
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
    if let Some(function) = UNPOISON.get().or(CHECK_STORE.get()) {
        // SAFETY: both functions touch only the sanitizer's shadow of the bytes.
        unsafe { function(start, size) };
    }
}

/// Reports that a function of the program is about to get those bytes, and up to four parameters.
#[inline(always)]
pub fn note_callback<T>(start: *const T, size: usize) {
    note_store(start, size);
    #[cfg(target_os = "linux")]
    UNPOISON_PARAMETERS.get().inspect(|unpoison| unpoison(4));
}
