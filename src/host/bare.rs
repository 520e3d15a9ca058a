//! No C library: wasm32-unknown-unknown and microcontrollers. There is no errno and no heap, and
//! stdout is a hook. With no library to imitate, the host face is the portable one.

use core::ffi::{CStr, c_int, c_void};
use core::ptr::null_mut;

pub use oxprintf_core::engine::Plain as Libc;
use oxprintf_core::engine::{ErrorBuffer, ErrorText};

use super::stream::StreamAccess;
use crate::hook::{Function, Hook};

pub static OUTPUT_HOOK: Hook<c_int> = Hook::new();

/// The output hook, as it was when a call began.
#[derive(Clone, Copy)]
pub struct File {
    write: Function<c_int>,
    context: *mut c_void,
}

impl StreamAccess for File {
    fn stdout() -> Self {
        let (write, context) = OUTPUT_HOOK.get();
        Self { write, context }
    }

    fn exists(self) -> bool {
        self.write.is_some()
    }

    /// Any locking is the hook's own.
    fn lock(self) {}

    fn unlock(self) {}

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

pub fn is_writable(_format: &[u8]) -> Option<bool> {
    None
}

pub fn trusted_variable(_name: &CStr) -> Option<&[u8]> {
    None
}

pub fn abort() -> ! {
    loop {
        core::hint::spin_loop();
    }
}
