//! Microsoft's own entries, and the ways in which they end a full buffer.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null_mut;

use oxprintf_core::VaList;
use oxprintf_core::engine::{Buffer, Fault, SHORT_STAGE, Stage};

use super::{FILE, Libc, export_replaceably, print};
use crate::exports::entry_pairs;
use crate::sink::{Destination, Job, Outcome, Stream};

// Bits of the option word.
const LEGACY_TERMINATION: u64 = 1;
const STANDARD_SNPRINTF: u64 = 2;

/// The caller's buffer, which is null or writable for `size` bytes or for the whole text.
struct OptionedArray {
    options: u64,
    start: *mut c_char,
    size: usize,
}

impl Destination for OptionedArray {
    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        let Self { options, start, size } = self;
        if start.is_null() && size != 0 {
            return Err(Fault::WrongType);
        }
        let may_fill = options & LEGACY_TERMINATION != 0;
        let room = if may_fill { size } else { size.saturating_sub(1) };
        // SAFETY: `room` is within the size.
        let mut sink = unsafe { Buffer::from_raw(start.cast(), room) };
        let result = Stage::<SHORT_STAGE>::fill(&mut sink, job);
        if sink.end().addr() - start.addr() < size {
            // SAFETY: the text ends before the buffer does.
            unsafe { sink.end().write(0) };
        }
        match result? {
            length if start.is_null() => Ok(length),
            _ if may_fill && sink.is_cut() => Err(Fault::Output),
            length if may_fill || options & STANDARD_SNPRINTF != 0 => Ok(length),
            _ if size == 0 => Err(Fault::Output),
            // The headers' own wrappers turn this into -1.
            _ if sink.is_cut() => Ok(-2_isize as usize),
            length => Ok(length),
        }
    }
}

entry_pairs! {
    _snprintf, _vsnprintf (start: *mut c_char, size: usize)
        => Libc::default(), OptionedArray { options: LEGACY_TERMINATION, start, size };
    _scprintf, _vscprintf ()
        => Libc::default(), OptionedArray { options: 0, start: null_mut(), size: 0 };
}

export_replaceably!(__stdio_common_vfprintf, __stdio_common_vsprintf);

/// What `printf` and `fprintf` of <stdio.h> call.
unsafe extern "C" fn __stdio_common_vfprintf(
    options: u64,
    file: *mut FILE,
    format: *const c_char,
    locale: *mut c_void,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the UCRT's contract for this function covers every parameter.
    unsafe { print(Libc::new(options, locale), Stream::new(file), format, args) }
}

/// What `sprintf`, `snprintf` and their kin call.
unsafe extern "C" fn __stdio_common_vsprintf(
    options: u64,
    start: *mut c_char,
    size: usize,
    format: *const c_char,
    locale: *mut c_void,
    args: VaList<'_>,
) -> c_int {
    // SAFETY: the UCRT's contract for this function covers every parameter.
    unsafe {
        print(Libc::new(options, locale), OptionedArray { options, start, size }, format, args)
    }
}
