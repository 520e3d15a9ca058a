//! What happens when a thread leaves a call by cancellation or by `longjmp`.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::ptr::from_ref;

use super::newer::{POP_AND_RESTORE, POP_CLEANUP, PUSH_AND_DEFER, PUSH_CLEANUP};
use crate::platform::shared::optional::optional;

#[repr(C)]
struct Entry {
    /// `struct _pthread_cleanup_buffer` of <pthread.h>.
    buffer: [usize; 4],
    /// For the stand-ins: the setting that they have changed, and its earlier value.
    setter: Option<Setter>,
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
    let (push, pop) = PUSH_AND_DEFER.get().zip(POP_AND_RESTORE.get()).unwrap_or_else(stand_ins);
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
type Setter = extern "C" fn(c_int, &mut c_int) -> c_int;

// Before glibc 2.34, a static program has these only if it links libpthread.
optional! {
    static SET_STATE: Setter = "pthread_setcancelstate";
    static SET_TYPE: Setter = "pthread_setcanceltype";
}

/// For a static program, and for one that has not loaded libpthread.
#[cold]
#[inline(never)]
fn stand_ins() -> (Push, Pop) {
    core::hint::black_box((push_in_steps, pop_in_steps))
}

/// Without a way to clean up, it puts any cancellation off instead.
///
/// # Safety
/// `entry` is an [`Entry`], and the rest suits glibc's function.
unsafe extern "C" fn push_in_steps(entry: *mut c_void, function: *const (), argument: *const ()) {
    const DEFERRED: c_int = 0;
    const DISABLED: c_int = 1;
    let push = PUSH_CLEANUP.get();
    let (setter, value) = push.map_or((SET_STATE.get(), DISABLED), |_| (SET_TYPE.get(), DEFERRED));
    let mut earlier = value;
    setter.map(|set| set(value, &mut earlier));
    // SAFETY: promised by the caller.
    unsafe {
        entry.cast::<Entry>().write(Entry { buffer: [0; _], setter, earlier });
        push.inspect(|push| push(entry, function, argument));
    }
}

/// # Safety
/// [`push_in_steps`] has filled `entry`.
unsafe extern "C" fn pop_in_steps(entry: *mut c_void, _: c_int) {
    // SAFETY: promised by the caller. A buffer starts with its function, if it was pushed.
    let Entry { setter, earlier, .. } = unsafe {
        POP_CLEANUP.get().filter(|_| *entry.cast::<usize>() != 0).inspect(|pop| pop(entry, 0));
        entry.cast::<Entry>().read()
    };
    setter.map(|set| set(earlier, &mut 0));
}
