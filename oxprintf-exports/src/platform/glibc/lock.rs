//! The lock of a stream, which a thread gives up even if it is cancelled or jumps out of the call.

use core::ffi::c_int;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicI32, AtomicU8, AtomicUsize};

use super::cleanup::with_cleanup;
use super::layout::{File, IoFile, PUTC_LOCKS};
use super::threads;
use crate::platform::shared::errno::keeping_errno;
use crate::platform::shared::linux::{flockfile, funlockfile};
use crate::platform::stream_access::StreamAccess;

// How far a call is with the lock.
const FREE: u8 = 0;
const CHANGING: u8 = 1;
const HELD: u8 = 2;

/// What `_lock` of a `FILE` points to. No header promises this, so only [`File::mend`] uses it.
#[derive(Default)]
#[repr(C)]
struct Lock {
    is_taken: AtomicI32,
    depth: AtomicI32,
    owner: AtomicUsize,
}

impl Lock {
    /// A spare lock that this thread has taken. It shows how this glibc names the thread, and whether
    /// it counts the depth from 0 or from 1.
    fn held_once() -> Self {
        let mut lock = Self::default();
        // SAFETY: zeros are valid for every field, and `flockfile` needs only the lock.
        unsafe {
            let mut file: IoFile = core::mem::zeroed();
            file.lock = (&raw mut lock).cast();
            flockfile((&raw mut file).cast());
        }
        lock
    }
}

impl File {
    /// Runs `job` under the lock.
    #[inline(always)]
    pub(super) fn locked<R>(self, job: impl FnOnce() -> R) -> R {
        // The step is atomic, because a signal handler reads it.
        let step = &AtomicU8::new(FREE);
        let clean_up = move || match step.load(Relaxed) {
            HELD => self.unlock(),
            CHANGING => self.mend(),
            _ => {}
        };
        with_cleanup(
            &clean_up,
            #[inline(always)]
            || {
                // With one thread, only the functions of a cookie could start another.
                if self.needs_lock() && !(threads::is_alone() && self.has_descriptor()) {
                    step.store(CHANGING, Relaxed);
                    self.lock();
                    step.store(HELD, Relaxed);
                }
                let result = job();
                if step.load(Relaxed) == HELD {
                    step.store(CHANGING, Relaxed);
                    self.unlock();
                    step.store(FREE, Relaxed);
                }
                result
            },
        )
    }

    #[inline]
    fn lock(self) {
        // SAFETY: the stream is open. glibc sets the flag on every stream before it starts a thread,
        // so no other thread can see it change.
        unsafe {
            let flags = &raw mut (*self.fields()).more_flags;
            let before = flags.read_volatile();
            flockfile(self.0);
            // Before 2.36 that sets the flag too, and `putc` would be slower from then on.
            if before & PUTC_LOCKS == 0 {
                *flags &= !PUTC_LOCKS;
            }
        }
    }

    #[inline]
    fn unlock(self) {
        // SAFETY: this thread holds the lock.
        unsafe { funlockfile(self.0) };
    }

    /// Frees the lock after a signal handler has jumped out of `flockfile` or `funlockfile`, at any
    /// of their steps. It leaves another thread's lock alone.
    #[cold]
    fn mend(self) {
        /// Another thread that is between two steps moves on within so many milliseconds.
        const PATIENCE: usize = 20;
        // SAFETY: the stream is open, and has a lock.
        let lock = unsafe { &*(*self.fields()).lock.cast::<Lock>() };
        let Lock { owner, depth, .. } = Lock::held_once();
        let (this_thread, once) = (owner.into_inner(), depth.into_inner());
        let has_no_owner = || lock.is_taken.load(Relaxed) != 0 && lock.owner.load(Relaxed) == 0;
        // SAFETY: this has no conditions.
        let wait = |_: &usize| _ = keeping_errno(|| unsafe { libc::usleep(1000) });
        if has_no_owner() && (0..PATIENCE).inspect(wait).all(|_| has_no_owner()) {
            lock.owner.store(this_thread, Relaxed);
        }
        if lock.owner.load(Relaxed) == this_thread && this_thread != 0 {
            lock.depth.store(lock.depth.load(Relaxed).max(once), Relaxed);
            self.unlock();
        }
        // This thread may have been about to wake a waiter.
        let wake = libc::FUTEX_WAKE | libc::FUTEX_PRIVATE_FLAG;
        // SAFETY: a waiter that is woken without need waits again.
        keeping_errno(|| unsafe { libc::syscall(libc::SYS_futex, lock, wake, c_int::MAX) });
    }
}
