//! The lock of a stream, which a thread gives up even if it is cancelled or jumps out of the call.

use core::ffi::c_int;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize};

use super::cleanup::{defer_cancellation, restore_cancellation, with_cleanup};
use super::layout::{File, IoFile, PUTC_LOCKS};
use super::threads;
use crate::platform::shared::errno::keeping_errno;
use crate::platform::shared::linux::{flockfile, funlockfile};
use crate::platform::stream_access::StreamAccess;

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
        // With one thread, only the functions of a cookie could start another.
        let locks = self.needs_lock() && !(threads::is_alone() && self.has_descriptor());
        // An atomic, because a signal handler reads it.
        let is_held = &AtomicBool::new(false);
        let clean_up = || match is_held.load(Relaxed) {
            true => self.unlock(),
            false if locks => self.mend(),
            false => {}
        };
        let cancellation = defer_cancellation();
        let result = with_cleanup(
            &clean_up,
            #[inline(always)]
            || {
                if locks {
                    self.lock();
                    is_held.store(true, Relaxed);
                }
                let result = job();
                if is_held.load(Relaxed) {
                    is_held.store(false, Relaxed);
                    self.unlock();
                }
                result
            },
        );
        restore_cancellation(cancellation);
        result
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
        /// Another thread that is between two steps moves on within so many yields.
        const PATIENCE: usize = 1000;
        // SAFETY: the stream is open, and has a lock.
        let lock = unsafe { &*(*self.fields()).lock.cast::<Lock>() };
        let Lock { owner, depth, .. } = Lock::held_once();
        let (this_thread, once) = (owner.into_inner(), depth.into_inner());
        let has_no_owner = || lock.is_taken.load(Relaxed) != 0 && lock.owner.load(Relaxed) == 0;
        // SAFETY: this has no conditions.
        if (0..PATIENCE).all(|_| has_no_owner() && unsafe { libc::sched_yield() } == 0) {
            lock.owner.store(this_thread, Relaxed);
        }
        if lock.owner.load(Relaxed) == this_thread {
            lock.depth.store(lock.depth.load(Relaxed).max(once), Relaxed);
            self.unlock();
        }
        // This thread may have been about to wake a waiter.
        let wake = libc::FUTEX_WAKE | libc::FUTEX_PRIVATE_FLAG;
        // SAFETY: a waiter that is woken without need waits again.
        keeping_errno(|| unsafe { libc::syscall(libc::SYS_futex, lock, wake, c_int::MAX) });
    }
}
