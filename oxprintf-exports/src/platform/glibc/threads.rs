//! What a stream must know of the program's threads.

use core::ptr::from_ref;
use core::sync::atomic::Ordering::{Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr, AtomicU8};

use oxprintf_core::internal::ignore_races;

use super::loader;
use super::newer::SINGLE_THREADED;
use super::version::Change;
use crate::platform::shared::optional::optional;

optional! {
    static THREAD_SANITIZER: extern "C" fn() = "__tsan_init";
}

/// glibc's own flag once it has been found. Until then, other threads may exist.
static IS_ALONE: AtomicPtr<AtomicU8> = {
    static NO: AtomicU8 = AtomicU8::new(0);
    AtomicPtr::new(from_ref(&NO).cast_mut())
};
/// The loader raises this above 1 when it makes a second namespace. It is found with that flag.
static LOADER_VERSION: AtomicPtr<AtomicI32> = AtomicPtr::new(core::ptr::null_mut());
static HAS_RACE_DETECTOR: AtomicBool = AtomicBool::new(false);

/// Runs when the library is loaded.
pub fn look_up() {
    if THREAD_SANITIZER.get().is_some() || ignore_races(&HAS_RACE_DETECTOR) {
        HAS_RACE_DETECTOR.store(true, Relaxed);
    // An older loader does not show a second C library, and neither does a static program.
    } else if Change::NAMESPACES_SHOW.is_present()
        && let (Some(flag), Some(_)) = (SINGLE_THREADED.get(), loader::glibc())
        && let Some(version) = loader::version()
    {
        LOADER_VERSION.store(from_ref(version).cast_mut(), Relaxed);
        IS_ALONE.store(from_ref(flag).cast_mut(), Release);
    }
}

/// Whether no other thread can have existed. Code under `dlmopen` has a C library of its own, whose
/// threads the flag does not know.
#[inline]
pub fn is_alone() -> bool {
    // SAFETY: the first points to a static, and so does the second if that is set.
    unsafe {
        (*IS_ALONE.load(Relaxed)).load(Relaxed) != 0
            && (*LOADER_VERSION.load(Relaxed)).load(Relaxed) <= 1
    }
}

/// Whether the program runs under ThreadSanitizer or Helgrind.
#[inline]
pub fn are_checked_for_races() -> bool {
    HAS_RACE_DETECTOR.load(Relaxed)
}
