//! The caller's buffer, and the three ways in which Microsoft's functions end it.

use core::ffi::c_char;

use oxprintf_core::internal::{Buffer, Fault, Outcome};

use crate::call::{Call, Destination, Unit};
use crate::destination::Bounded;
use crate::platform::{self, Libc, Mode};

/// A unit that a buffer can be made of.
pub trait Stored: Unit + Default {
    /// Stores what fits of the text of `call`, with no terminator.
    ///
    /// # Safety
    /// `start` is writable for `room` units, or for as many as will be written.
    unsafe fn fill(
        start: *mut Self,
        room: usize,
        ends_when_full: bool,
        call: Call<'_, Self>,
    ) -> Filled;
}

/// How the filling of a buffer ended.
pub struct Filled {
    pub result: Outcome,
    /// How many units are stored.
    pub stored: usize,
    /// Whether any were dropped.
    pub is_cut: bool,
}

impl Stored for c_char {
    #[inline]
    unsafe fn fill(start: *mut Self, room: usize, ends_when_full: bool, call: Call<'_>) -> Filled {
        // SAFETY: promised by the caller.
        let sink = unsafe { Buffer::from_raw(start.cast(), room) };
        let mut bounded = Bounded { sink, ends_when_full };
        let result = call.write_staged::<512>(&mut bounded);
        let stored = bounded.sink.end().addr() - start.addr();
        Filled { result, stored, is_cut: bounded.sink.is_cut() }
    }
}

/// Null, or writable for `size` units or for the text and its terminator.
#[derive(Clone, Copy)]
pub struct Array<U> {
    start: *mut U,
    size: usize,
    is_legacy: bool,
    is_standard: bool,
}

impl<U: Stored> Array<U> {
    /// # Safety
    /// `start` and `size` are as the type describes. The same holds for the two below.
    pub unsafe fn new(libc: Libc, start: *mut U, size: usize) -> Self {
        let (is_legacy, is_standard) =
            (libc.is_in(Mode::LegacyTermination), libc.is_in(Mode::StandardSnprintf));
        Self { start, size, is_legacy, is_standard }
    }

    pub unsafe fn legacy(start: *mut U, size: usize) -> Self {
        Self { start, size, is_legacy: true, is_standard: false }
    }

    pub unsafe fn standard(start: *mut U, size: usize) -> Self {
        Self { start, size, is_legacy: false, is_standard: true }
    }

    /// Ends a call that failed, or whose text left no room for the terminator.
    ///
    /// If this were not inlined, the outcome of every call would go through memory. It would be
    /// stored in pieces and loaded whole, which stalls the processor.
    #[cold]
    #[inline(always)]
    fn end_badly(self, stored: usize, is_cut: bool, result: Outcome) -> Outcome {
        let Self { start, size, is_legacy, is_standard } = self;
        let result = reported(result);
        let terminate = |index: usize| {
            if index < size {
                // SAFETY: the place is within the size, and the text reaches it.
                unsafe { start.add(index).write_unaligned(U::default()) };
            }
        };
        let end = stored.min(size.wrapping_sub(1));
        if start.is_null() {
            result
        } else if is_legacy {
            terminate(stored);
            if is_cut { result.and(Err(Fault::Output)) } else { result }
        } else if is_standard {
            terminate(if result.is_ok() { end } else { 0 });
            result
        } else if size == 0 {
            result.and(Err(Fault::Output))
        } else if stored == size {
            terminate(end);
            _ = result.map_err(crate::call::fail);
            Err(Fault::TooLong)
        } else {
            terminate(end);
            result
        }
    }
}

/// Hands the faults that Microsoft treats as bad arguments to the invalid-parameter handler.
#[inline]
pub fn reported(result: Outcome) -> Outcome {
    if let Err(Fault::InvalidFormat | Fault::CountRefused | Fault::MissingArgument) = result {
        platform::report_invalid(platform::EINVAL);
        return Err(Fault::Output);
    }
    result
}

impl<U: Stored> Destination<U> for Array<U> {
    #[inline]
    fn receive(self, call: Call<'_, U>) -> Outcome {
        let Self { start, size, is_standard, .. } = self;
        if start.is_null() && size != 0 {
            return reported(Err(Fault::MissingArgument));
        }
        let ends_when_full = !is_standard && !start.is_null();
        // SAFETY: promised at construction.
        let Filled { result, stored, is_cut } =
            unsafe { U::fill(start, size, ends_when_full, call) };
        if result.is_err() || stored == size {
            return self.end_badly(stored, is_cut, result);
        }
        // SAFETY: the text ends before the buffer does.
        unsafe { start.add(stored).write_unaligned(U::default()) };
        result
    }
}
