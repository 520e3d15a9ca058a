//! A stream, and the two hooks that the program can set for streams.

use core::ffi::{c_int, c_void};

use oxprintf_core::internal::{Fault, WideUnit};

use super::output::{Output, Write};
use super::system;
use crate::platform::shared::hook::Hook;
use crate::platform::stream_access::{StreamAccess, WideStreamAccess};

pub static OUTPUT_HOOK: Hook<Write> = Hook::new();
pub static LOCK_HOOK: Hook<unsafe extern "C" fn(*mut c_void, c_int)> = Hook::new();

/// The way to a stream, as it was when a call began.
#[derive(Clone, Copy)]
pub struct File(pub Option<Output>);

impl File {
    /// The output hook, or else what `otherwise` gives.
    #[inline]
    pub fn hook_or(otherwise: impl FnOnce() -> Option<Output>) -> Self {
        let (hook, context) = OUTPUT_HOOK.get();
        // SAFETY: whoever set the hook vouched for it and its context.
        Self(hook.map(|hook| unsafe { Output::new(hook, context) }).or_else(otherwise))
    }
}

impl StreamAccess for File {
    fn stdout() -> Self {
        Self::hook_or(system::stdout)
    }

    fn check(self) -> Result<(), Fault> {
        self.0.map(drop).ok_or(Fault::MissingArgument)
    }

    /// One lock serves all streams. It is given back through the hook that took it.
    #[inline]
    fn with_lock<R>(self, job: impl FnOnce() -> R) -> R {
        let (hook, context) = LOCK_HOOK.get();
        // SAFETY: whoever set the hook vouched for it and its context.
        let hold = |is_held: bool| hook.map(|hook| unsafe { hook(context, is_held.into()) });
        hold(true);
        let result = job();
        hold(false);
        result
    }

    fn write(self, bytes: &[u8]) -> bool {
        self.0.is_some_and(|output| output.write(bytes))
    }
}

/// Wide text goes out as UTF-8, and a stream has no orientation.
impl WideStreamAccess for File {
    fn begin_wide_output(self) -> bool {
        true
    }

    fn write_wide(self, terminated: &[WideUnit]) -> bool {
        terminated.split_last().is_none_or(|(_, units)| {
            units.iter().all(|&unit| {
                char::from_u32(unit as _)
                    .is_some_and(|it| self.write(it.encode_utf8(&mut [0; 4]).as_bytes()))
            })
        })
    }
}
