//! Whether the program has confined itself with seccomp. From then on any system call of the audit's
//! could kill it, and so could the clock: strict mode also turns off the processor's time stamp counter.

use core::ffi::{c_int, c_long};
use core::sync::atomic::AtomicI32;
use core::sync::atomic::Ordering::Relaxed;

use crate::glibc::original;

/// The requests for a sandbox that have succeeded, or are under way.
static REQUESTS: AtomicI32 = AtomicI32::new(0);

pub fn is_active() -> bool {
    REQUESTS.load(Relaxed) != 0
}

/// Makes a request for a sandbox, whose result is negative if it fails.
pub fn enter(request: impl FnOnce() -> c_long) -> c_long {
    REQUESTS.fetch_add(1, Relaxed);
    let result = request();
    REQUESTS.fetch_sub((result < 0).into(), Relaxed);
    result
}

/// In nanoseconds. It stands still in a sandbox.
pub fn now() -> i64 {
    if is_active() {
        return 0;
    }
    // SAFETY: zeros are a time, and the call only writes it.
    let time = unsafe {
        let mut time: libc::timespec = core::mem::zeroed();
        original!(clock_gettime: fn(c_int, &mut libc::timespec) -> c_int)(
            libc::CLOCK_MONOTONIC,
            &mut time,
        );
        time
    };
    #[allow(clippy::useless_conversion, reason = "the fields may have 32 bits")]
    (i64::from(time.tv_sec) * 1_000_000_000 + i64::from(time.tv_nsec))
}

/// The nanoseconds since a reading of [`now`].
pub fn since(start: i64) -> i64 {
    if start == 0 { 0 } else { (now() - start).max(0) }
}
