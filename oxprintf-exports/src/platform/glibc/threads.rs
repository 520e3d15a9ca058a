//! What a stream must know of the program's threads, and what happens when one leaves a call by
//! cancellation or by `longjmp`.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::ptr::from_ref;
use core::sync::atomic::Ordering::{Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr, AtomicU8};

use oxprintf_core::internal::ignore_races;

use super::loader;
use super::newer::{
    self, POP_AND_RESTORE, POP_CLEANUP, PUSH_AND_DEFER, PUSH_CLEANUP, SINGLE_THREADED,
};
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

#[repr(C)]
struct Entry {
    /// `struct _pthread_cleanup_buffer` of <pthread.h>.
    buffer: [usize; 4],
    /// For the stand-ins: the kind of cancellation that the thread had.
    earlier: c_int,
}

/// Runs `job`, in which the thread can be cancelled only where it writes, as in glibc's printf. If it
/// leaves by cancellation or by `longjmp`, glibc calls `clean_up`.
///
/// No other Rust code runs on that way out, so nothing in `job` may have a destructor.
#[inline(always)]
pub fn with_cleanup<C: Fn(), R>(clean_up: &C, job: impl FnOnce() -> R) -> R {
    extern "C" fn call<C: Fn()>(clean_up: &C) {
        clean_up();
    }
    let (push, pop) = PUSH_AND_DEFER.get().zip(POP_AND_RESTORE.get()).unwrap_or(STAND_INS);
    let entry = &mut MaybeUninit::<Entry>::uninit();
    // SAFETY: `entry` and `clean_up` stay in place until the entry is popped.
    unsafe { push(entry.as_mut_ptr().cast(), call::<C> as *const (), from_ref(clean_up).cast()) };
    let result = job();
    // SAFETY: it is the latest entry.
    unsafe { pop(entry.as_mut_ptr().cast(), 0) };
    result
}

type Push = unsafe extern "C" fn(*mut c_void, *const (), *const ());
type Pop = unsafe extern "C" fn(*mut c_void, c_int);
const STAND_INS: (Push, Pop) = (push_in_steps, pop_in_steps);

optional! {
    // Before glibc 2.34, it does nothing without libpthread, and a static program then lacks it.
    static SET_TYPE: extern "C" fn(c_int, &mut c_int) -> c_int = "pthread_setcanceltype";
}

/// Sets the kind of cancellation, and returns the earlier one. That is -1 if there are no threads.
fn set_type(kind: c_int) -> c_int {
    let mut earlier = -1;
    SET_TYPE.get().map(|set| set(kind, &mut earlier));
    earlier
}

/// For a static program, and for one that had no libpthread when this library was loaded.
///
/// # Safety
/// `entry` is an [`Entry`], and the rest suits glibc's function.
unsafe extern "C" fn push_in_steps(entry: *mut c_void, function: *const (), argument: *const ()) {
    const DEFERRED: c_int = 0;
    let earlier = set_type(DEFERRED);
    if earlier != -1 && PUSH_CLEANUP.get().is_none() {
        // The program has loaded libpthread by now.
        newer::look_up();
    }
    // SAFETY: promised by the caller.
    unsafe {
        entry.cast::<Entry>().write(Entry { buffer: [0; _], earlier });
        POP_CLEANUP.get().and(PUSH_CLEANUP.get()).inspect(|push| push(entry, function, argument));
    }
}

/// # Safety
/// [`push_in_steps`] has filled `entry`.
unsafe extern "C" fn pop_in_steps(entry: *mut c_void, _: c_int) {
    // SAFETY: promised by the caller. A buffer starts with its function, if it was pushed.
    unsafe {
        POP_CLEANUP.get().filter(|_| *entry.cast::<usize>() != 0).inspect(|pop| pop(entry, 0));
        set_type((*entry.cast::<Entry>()).earlier.max(0));
    }
}
