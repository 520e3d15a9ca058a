//! What happens when a thread leaves a call by cancellation or by `longjmp`.

use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::ptr::from_ref;

use super::newer::{POP_CLEANUP, PUSH_CLEANUP};
use crate::platform::shared::optional::optional;

type Setter = extern "C" fn(c_int, &mut c_int) -> c_int;

// Before glibc 2.34, a static program has these only if it links libpthread.
optional! {
    static SET_STATE: Setter = "pthread_setcancelstate";
    static SET_TYPE: Setter = "pthread_setcanceltype";
}

const DISABLED: c_int = 1;
const DEFERRED: c_int = 0;

/// Changes a setting of this thread, and returns the earlier one.
#[inline]
fn swap(setter: Option<Setter>, value: c_int) -> c_int {
    let mut earlier = value;
    setter.map(|set| set(value, &mut earlier));
    earlier
}

/// From now on the thread can be cancelled only where it writes, as in glibc's printf. Returns the
/// earlier type of cancellation.
#[inline]
pub fn defer_cancellation() -> c_int {
    swap(SET_TYPE.get(), DEFERRED)
}

#[inline]
pub fn restore_cancellation(earlier: c_int) {
    if earlier != DEFERRED {
        swap(SET_TYPE.get(), earlier);
    }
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
    unsafe { entry.cast::<c_int>().write(swap(SET_STATE.get(), DISABLED)) };
}

/// # Safety
/// [`put_off`] has filled `entry`.
unsafe extern "C" fn resume(entry: *mut c_void, _: c_int) {
    // SAFETY: promised by the caller.
    swap(SET_STATE.get(), unsafe { entry.cast::<c_int>().read() });
}
