//! The checks that Microsoft's functions make around the formatting itself.
//!
//! # Safety
//! Each function's parameters are as the UCRT demands for the entries that call it.

use core::ffi::c_int;

use oxprintf_core::VaList;
use oxprintf_core::internal::{ClosureSink, Fault, Outcome};

use super::array::{Array, Stored, reported};
use crate::call::{Call, Destination, Unit, print};
use crate::destination::Stream;
use crate::face::Face;
use crate::platform::{EINVAL, ERANGE, FILE, Libc, Mode, Platform, StreamAccess, report_invalid};

/// What [`to_array`] gives for a buffer that is too small.
const FULL: c_int = Libc::FULL_BUFFER;
/// `_TRUNCATE`.
const TRUNCATE: usize = usize::MAX;

/// A stream whose bad arguments reach the invalid-parameter handler, once it is unlocked.
#[derive(Clone, Copy)]
pub struct Reporting(pub Result<Stream, Fault>);

impl Reporting {
    /// A program may call a standard name with a stream of another runtime.
    pub fn by_name(stream: Stream) -> Self {
        Self(stream.0.check().map(|()| stream))
    }
}

impl Destination for Reporting {
    #[inline]
    fn receive(self, call: Call<'_>) -> Outcome {
        reported(self.0.and_then(|stream| match stream.0.takes_narrow_text() {
            // Unlike the `ox_` functions, these leave errno to the runtime. Keeping it costs two calls.
            true => stream.receive_checked(call, ClosureSink(|text: &_| stream.0.write(text))),
            false => Err(Fault::Output),
        }))
    }
}

/// Whatever calls an entry uses the UCRT, even in a program that does not.
pub unsafe fn to_stream<U: Unit>(
    libc: Libc,
    file: *mut FILE,
    format: *const U,
    args: VaList<'_>,
) -> c_int
where
    Reporting: Destination<U>,
{
    // SAFETY: promised by the caller.
    unsafe {
        let stream =
            if file.is_null() { Err(Fault::MissingArgument) } else { Ok(Stream::new(file)) };
        print(Face(Some(libc)), Reporting(stream), format, args)
    }
}

#[inline]
pub unsafe fn to_array<U: Stored>(
    libc: Libc,
    start: *mut U,
    size: usize,
    format: *const U,
    args: VaList<'_>,
) -> c_int {
    if format.is_null() {
        return report_invalid(EINVAL);
    }
    // SAFETY: promised by the caller.
    unsafe {
        print(Face(Some(libc.with(Mode::ToBuffer))), Array::new(libc, start, size), format, args)
    }
}

/// `sprintf_s`: the text must fit.
pub unsafe fn to_secure_array<U: Stored>(
    libc: Libc,
    start: *mut U,
    size: usize,
    format: *const U,
    args: VaList<'_>,
) -> c_int {
    if format.is_null() || start.is_null() || size == 0 {
        return report_invalid(EINVAL);
    }
    // SAFETY: promised by the caller, and the buffer is not empty.
    unsafe { empty_on_failure(start, to_array(libc, start, size, format, args)) }
}

/// `_snprintf_s`: the text is cut at `limit` if that fits, or at the buffer's end with `_TRUNCATE`.
pub unsafe fn to_truncated_array<U: Stored>(
    libc: Libc,
    start: *mut U,
    size: usize,
    limit: usize,
    format: *const U,
    args: VaList<'_>,
) -> c_int {
    if !format.is_null() && start.is_null() && size == 0 && limit == 0 {
        return 0;
    }
    if format.is_null() || start.is_null() || size == 0 {
        return report_invalid(EINVAL);
    }
    // SAFETY: promised by the caller, and the buffer is not empty.
    unsafe {
        let result =
            to_array(libc, start, if limit < size { limit + 1 } else { size }, format, args);
        if limit >= size {
            start.add(size - 1).write_unaligned(U::default());
        }
        if result == FULL && (limit < size || limit == TRUNCATE) {
            -1
        } else {
            empty_on_failure(start, result)
        }
    }
}

unsafe fn empty_on_failure<U: Stored>(start: *mut U, result: c_int) -> c_int {
    if result < 0 {
        // SAFETY: the buffer is not empty.
        unsafe { start.write_unaligned(U::default()) };
    }
    if result == FULL { report_invalid(ERANGE) } else { result }
}
