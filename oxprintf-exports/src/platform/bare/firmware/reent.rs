//! newlib's state for one task.

use core::ffi::{c_int, c_void};
use core::ptr::null_mut;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

use crate::platform::shared::optional::optional;

optional! {
    static CURRENT: &'static AtomicPtr<Reent> = "_impure_ptr";
}

/// The start of `struct _reent`, as <sys/reent.h> has it.
#[repr(C)]
pub struct Reent {
    errno: c_int,
    stdin: *mut c_void,
    pub(super) stdout: *mut c_void,
    pub(super) stderr: *mut c_void,
}

impl Reent {
    /// Until the code for streams is linked, newlib-nano's three are made-up addresses from 0 on.
    pub(super) fn has_streams(&self) -> bool {
        !self.stdin.is_null()
    }

    /// Null if the program uses none.
    pub fn current() -> *mut Self {
        CURRENT.get().map_or(null_mut(), |current| current.load(Relaxed))
    }
}
