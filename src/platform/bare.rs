//! No C library: wasm32-unknown-unknown and microcontrollers. There is no errno and no heap, and
//! stdout is a hook or `_write`. With no library to imitate, the host face is the portable one.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::ptr::null_mut;

use oxprintf_core::internal::{ErrorBuffer, ErrorText, Host};

use super::interface::Platform;
use super::shared::hook::{Function, Hook};
use super::stream_access::{BufferAccess, StreamAccess};

/// There is no library to imitate, so this has no values.
#[derive(Clone, Copy)]
pub enum Libc {}

impl Host for Libc {}

impl Platform for Libc {
    const HAS_ENVIRONMENT: bool = false;
}

pub static OUTPUT_HOOK: Hook<c_int> = Hook::new();

#[cfg(target_os = "none")]
super::shared::optional::optional! {
    // Where firmware that was written for newlib sends its output.
    static WRITE: extern "C" fn(c_int, *const c_char, usize) -> isize = "_write";
}

/// A hook that gives the text to the firmware's `_write`, if there is one.
fn firmware_output() -> Function<c_int> {
    cfg_select! {
        target_os = "none" => {{
            extern "C" fn write_all(_: *mut c_void, mut next: *const c_char, mut left: usize) -> c_int {
                while left != 0 {
                    let taken = WRITE.get().map_or(0, |write| write(1, next, left) as c_int);
                    let Ok(taken @ 1..) = usize::try_from(taken) else { return -1 };
                    (next, left) = (next.wrapping_add(taken), left.saturating_sub(taken));
                }
                0
            }
            WRITE.get().map(|_| write_all as _)
        }}
        _ => None,
    }
}

/// The way to stdout, as it was when a call began.
#[derive(Clone, Copy)]
pub struct File {
    write: Function<c_int>,
    context: *mut c_void,
}

impl BufferAccess for File {}

impl StreamAccess for File {
    fn stdout() -> Self {
        let (write, context) = OUTPUT_HOOK.get();
        Self { write: write.or_else(firmware_output), context }
    }

    fn exists(self) -> bool {
        self.write.is_some()
    }

    /// Any locking is the hook's own.
    #[inline]
    fn with_lock<R>(self, job: impl FnOnce() -> R) -> R {
        job()
    }

    fn write(self, bytes: &[u8]) -> bool {
        let (start, length) = (bytes.as_ptr().cast(), bytes.len());
        // SAFETY: whoever set the hook vouched for it and its context.
        self.write.is_some_and(|write| unsafe { write(self.context, start, length) } == 0)
    }
}

pub const EILSEQ: c_int = 0;
pub const EINVAL: c_int = 0;
pub const ENOMEM: c_int = 0;
pub const EOVERFLOW: c_int = 0;

pub fn untranslated_error(_as_name: bool, _: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    None
}

/// Always out of memory.
pub unsafe fn reallocate(_block: *mut c_void, _size: usize) -> *mut c_void {
    null_mut()
}

pub unsafe fn free(_block: *mut c_void) {}

pub fn trusted_variable(_name: &CStr) -> Option<&[u8]> {
    None
}

pub fn abort() -> ! {
    loop {
        core::hint::spin_loop();
    }
}
