//! What a stream must know of the program's threads, and how it cleans up after one.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::ptr::from_ref;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicPtr, AtomicU8};

use oxprintf_core::internal::ignore_races;

use super::newer::{POP_CLEANUP, PUSH_CLEANUP, SINGLE_THREADED};
use crate::platform::shared::linux::{NO_CANCELLATION, set_cancellation};
use crate::platform::shared::optional::optional;

optional! {
    static THREAD_SANITIZER: extern "C" fn() = "__tsan_init";
}

/// glibc's own flag once it has been found. Until then, other threads may exist.
static IS_ALONE: AtomicPtr<AtomicU8> = {
    static NO: AtomicU8 = AtomicU8::new(0);
    AtomicPtr::new(from_ref(&NO).cast_mut())
};
static HAS_RACE_DETECTOR: AtomicBool = AtomicBool::new(false);

/// Runs when the library is loaded.
pub fn look_up() {
    if THREAD_SANITIZER.get().is_some() || ignore_races(&HAS_RACE_DETECTOR) {
        HAS_RACE_DETECTOR.store(true, Relaxed);
    } else if let Some(flag) = SINGLE_THREADED.get() {
        IS_ALONE.store(from_ref(flag).cast_mut(), Relaxed);
    }
}

/// Whether no other thread has ever existed.
#[inline]
pub fn is_alone() -> bool {
    // SAFETY: it points to a static flag.
    unsafe { (*IS_ALONE.load(Relaxed)).load(Relaxed) != 0 }
}

/// Whether the program runs under ThreadSanitizer or Helgrind.
#[inline]
pub fn are_checked_for_races() -> bool {
    HAS_RACE_DETECTOR.load(Relaxed)
}

/// `struct _pthread_cleanup_buffer` of <pthread.h>.
type Entry = MaybeUninit<[usize; 4]>;

/// Runs `job`. If the thread leaves it by cancellation or by `longjmp`, glibc calls `clean_up`. A
/// glibc that cannot do that puts the cancellation off instead.
///
/// No other Rust code runs on that way out, so nothing in `job` may have a destructor.
#[inline(always)]
pub fn with_cleanup<C: Fn(), R>(clean_up: &C, job: impl FnOnce() -> R) -> R {
    extern "C" fn call<C: Fn()>(clean_up: &C) {
        clean_up();
    }
    let (push, pop) = PUSH_CLEANUP.get().zip(POP_CLEANUP.get()).unwrap_or_else(stand_ins);
    let entry = &mut Entry::uninit();
    // SAFETY: `entry` and `clean_up` stay in place until the entry is popped.
    unsafe { push(entry.as_mut_ptr().cast(), call::<C> as *const (), from_ref(clean_up).cast()) };
    let result = job();
    // SAFETY: it is the latest entry.
    unsafe { pop(entry.as_mut_ptr().cast(), 0) };
    result
}

type Push = unsafe extern "C" fn(*mut c_void, *const (), *const ());
type Pop = unsafe extern "C" fn(*mut c_void, c_int);

#[cold]
#[inline(never)]
fn stand_ins() -> (Push, Pop) {
    core::hint::black_box((put_off, resume))
}

/// # Safety
/// `entry` is an [`Entry`].
unsafe extern "C" fn put_off(entry: *mut c_void, _: *const (), _: *const ()) {
    // SAFETY: promised by the caller.
    unsafe { entry.cast::<c_int>().write(set_cancellation(NO_CANCELLATION)) };
}

/// # Safety
/// [`put_off`] has filled `entry`.
unsafe extern "C" fn resume(entry: *mut c_void, _: c_int) {
    // SAFETY: promised by the caller.
    set_cancellation(unsafe { entry.cast::<c_int>().read() });
}
