//! What a stream must know of the program's threads.

use core::ptr::from_ref;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr, AtomicU8};

use oxprintf_core::internal::ignore_races;

use super::loader::RENDEZVOUS;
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
/// From glibc 2.35, the loader raises this above 1 when it makes a second namespace.
static LOADER_VERSION: AtomicPtr<AtomicI32> = {
    static FIRST: AtomicI32 = AtomicI32::new(1);
    AtomicPtr::new(from_ref(&FIRST).cast_mut())
};
static HAS_RACE_DETECTOR: AtomicBool = AtomicBool::new(false);

/// Runs when the library is loaded.
pub fn look_up() {
    // From 2.37 glibc's own lock trusts the flag too, and such threads could hang in it.
    if let Some(rendezvous) = RENDEZVOUS.get().filter(|_| !Change::QUICK_LOCKS.is_present()) {
        LOADER_VERSION.store(from_ref(&rendezvous.version).cast_mut(), Relaxed);
    }
    if THREAD_SANITIZER.get().is_some() || ignore_races(&HAS_RACE_DETECTOR) {
        HAS_RACE_DETECTOR.store(true, Relaxed);
    } else if let Some(flag) = SINGLE_THREADED.get() {
        IS_ALONE.store(from_ref(flag).cast_mut(), Relaxed);
    }
}

/// Whether no other thread has ever existed. Code under `dlmopen` has a C library of its own, whose
/// threads the flag does not know.
#[inline]
pub fn is_alone() -> bool {
    // SAFETY: both point to statics.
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
