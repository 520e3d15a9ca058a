//! The caller's `wchar_t` buffer.

use oxprintf_core::internal::{Fault, Outcome, WideUnit};

use super::buffer::WideBuffer;
use crate::call::{Call, Destination};
use crate::destination::bounded::Bounded;
use crate::platform::{self, WideEnding};

/// Linux's number for it. No other system's `swprintf` sets it.
const E2BIG: core::ffi::c_int = 7;

/// The buffer of `swprintf`, which fails if the text and its terminator do not fit.
#[derive(Clone, Copy)]
pub struct WideArray {
    start: *mut WideUnit,
    size: usize,
    ending: WideEnding,
}

impl WideArray {
    /// # Safety
    /// `start` is null, or writable for `size` units or for the text and its terminator.
    pub unsafe fn new(start: *mut WideUnit, size: usize, ending: WideEnding) -> Self {
        Self { start, size, ending }
    }

    pub fn into_raw(self) -> (*mut WideUnit, usize) {
        (self.start, self.size)
    }

    /// # Safety
    /// `index` is below the size, and at most the length of the stored text.
    unsafe fn terminate(&self, index: usize) {
        // SAFETY: promised by the caller.
        unsafe { self.start.add(index).write_unaligned(0) };
        platform::note_store(self.start, (index + 1) * size_of::<WideUnit>());
    }
}

impl Destination<WideUnit> for WideArray {
    #[inline]
    fn receive(self, call: Call<'_, WideUnit>) -> Outcome {
        let ending = self.ending;
        let Some(last) = self.size.checked_sub(1) else {
            return Err(if ending == WideEnding::Overflows {
                Fault::Overflow
            } else {
                Fault::Output
            });
        };
        if self.start.is_null() {
            return Err(Fault::MissingArgument);
        }
        let room = last + usize::from(ending == WideEnding::TooBig);
        // SAFETY: the room is within the size.
        let sink = unsafe { WideBuffer::new(self.start, room) };
        let mut bounded = Bounded {
            sink,
            ends_when_full: matches!(ending, WideEnding::Overflows | WideEnding::TooBig),
        };
        let result = call.send_to(&mut bounded);
        let WideBuffer { used, is_cut, .. } = bounded.sink;
        if is_cut && used != 0 && ending == WideEnding::Unterminated {
            platform::note_store(self.start, used * size_of::<WideUnit>());
        } else {
            // SAFETY: it is within the size and the text.
            unsafe { self.terminate(used.min(last)) };
        }
        match ending {
            WideEnding::Overflows if is_cut => return Err(Fault::Overflow),
            WideEnding::TooBig if is_cut => platform::set_errno(E2BIG),
            _ => {}
        }
        result.and_then(|length| if length > last { Err(Fault::Output) } else { Ok(length) })
    }
}
