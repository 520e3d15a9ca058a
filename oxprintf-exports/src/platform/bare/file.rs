//! A stream, and the two hooks that the program can set for streams.

use core::ffi::{c_int, c_void};

use oxprintf_core::internal::{Fault, WideUnit, Writer};

use super::output::{Output, Write};
use super::system::{self, Way};
use crate::platform::shared::hook::Hook;
use crate::platform::stream_access::{StreamAccess, WideStreamAccess};

pub static OUTPUT_HOOK: Hook<Write> = Hook::new();
pub static LOCK_HOOK: Hook<unsafe extern "C" fn(*mut c_void, c_int)> = Hook::new();

/// The way to a stream, as it was when a call began.
#[derive(Clone, Copy)]
pub struct File(pub Option<Way>);

impl StreamAccess for File {
    fn stdout() -> Self {
        let (hook, context) = OUTPUT_HOOK.get();
        // SAFETY: whoever set the hook vouched for it and its context.
        let hook = hook.map(|hook| unsafe { Output::new(hook, context) });
        #[allow(clippy::useless_conversion, reason = "in some builds a way is only an output")]
        Self(hook.map(Way::from).or_else(system::stdout))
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
        self.0.is_some_and(|way| way.take_both(bytes, &[]).is_ok())
    }
}

/// Wide text goes out as UTF-8, and a stream has no orientation.
impl WideStreamAccess for File {
    fn begin_wide_output(self) -> bool {
        true
    }

    fn write_wide(self, terminated: &[WideUnit]) -> bool {
        let units = terminated.split_last().map_or(&[][..], |(_, units)| units);
        let encode = |out: &mut Writer<'_>| {
            units.iter().try_for_each(|&unit| {
                let character = char::from_u32(unit as _).ok_or(Fault::Unencodable)?;
                out.write(character.encode_utf8(&mut [0; 4]).as_bytes());
                Ok(())
            })
        };
        self.0.is_some_and(|way| way.take(encode).is_ok())
    }
}
