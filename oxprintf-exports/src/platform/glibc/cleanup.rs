//! What happens when a thread leaves a call by cancellation or by `longjmp`.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::ptr::from_ref;

use super::newer::{self, POP_AND_RESTORE, POP_CLEANUP, PUSH_AND_DEFER, PUSH_CLEANUP};
use crate::platform::shared::optional::optional;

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
