//! The caller's buffer, and the three ways in which Microsoft's functions end it.

use core::ffi::c_char;

use oxprintf_core::engine::{Buffer, Fault, Outcome, Output, Sink};

use crate::host::{self, Libc, Mode};
use crate::print::Unit;
use crate::sink::{Destination, Job, Limited};

/// A unit that a buffer can be made of.
pub trait Stored: Unit + Default {
    type Buffer: Sink;

    /// # Safety
    /// `start` is writable for `room` units, or for as many as will be written.
    unsafe fn buffer(start: *mut Self, room: usize) -> Self::Buffer;

    /// How many units are stored, and whether any were dropped.
    fn filling(buffer: &Self::Buffer, start: *mut Self) -> (usize, bool);
}

impl Stored for c_char {
    type Buffer = Buffer<'static>;

    #[inline]
    unsafe fn buffer(start: *mut Self, room: usize) -> Self::Buffer {
        // SAFETY: promised by the caller.
        unsafe { Buffer::from_raw(start.cast(), room) }
    }

    #[inline]
    fn filling(buffer: &Self::Buffer, start: *mut Self) -> (usize, bool) {
        (buffer.end().addr() - start.addr(), buffer.is_cut())
    }
}

#[cfg(wide)]
impl Stored for u16 {
    type Buffer = crate::sink::WideBuffer;

    unsafe fn buffer(start: *mut Self, room: usize) -> Self::Buffer {
        // SAFETY: promised by the caller.
        unsafe { Self::Buffer::new(start, room) }
    }

    fn filling(buffer: &Self::Buffer, _: *mut Self) -> (usize, bool) {
        (buffer.used, buffer.is_cut)
    }
}

/// Null, or writable for `size` units or for the text and its terminator.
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
            (libc.has(Mode::LegacyTermination), libc.has(Mode::StandardSnprintf));
        Self { start, size, is_legacy, is_standard }
    }

    pub unsafe fn legacy(start: *mut U, size: usize) -> Self {
        Self { start, size, is_legacy: true, is_standard: false }
    }

    pub unsafe fn standard(start: *mut U, size: usize) -> Self {
        Self { start, size, is_legacy: false, is_standard: true }
    }

    /// Ends a call that failed, or whose text left no room for the terminator.
    #[cold]
    #[inline(never)]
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
            _ = result.map_err(crate::print::fail);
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
        host::report_invalid(host::EINVAL);
        return Err(Fault::Output);
    }
    result
}

impl<U: Stored> Destination<U> for Array<U> {
    const HAS_OWN_LOOP: bool = !cfg!(feature = "small");

    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        let Self { start, size, is_standard, .. } = self;
        if start.is_null() && size != 0 {
            return reported(Err(Fault::MissingArgument));
        }
        // SAFETY: promised at construction.
        let sink = unsafe { U::buffer(start, size) };
        let mut limited = Limited { sink, ends_when_full: !is_standard && !start.is_null() };
        let result = Output::run(&mut limited, job);
        let (stored, is_cut) = U::filling(&limited.sink, start);
        if result.is_err() || stored == size {
            return self.end_badly(stored, is_cut, result);
        }
        // SAFETY: the text ends before the buffer does.
        unsafe { start.add(stored).write_unaligned(U::default()) };
        result
    }
}
