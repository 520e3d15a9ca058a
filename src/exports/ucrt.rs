//! Microsoft's own entries, and the ways in which they end a full buffer.

use core::ffi::{c_char, c_int, c_void};
use core::ptr::null_mut;

use oxprintf_core::VaList;
use oxprintf_core::engine::{Buffer, Fault, Outcome, Output};

use super::host_face::{entry_pairs, print};
use crate::host::{FILE, Libc, export_replaceably};
use crate::sink::{Destination, Job, Stream};

// Bits of the option word.
const LEGACY_TERMINATION: u64 = 1;
const STANDARD_SNPRINTF: u64 = 2;

/// The caller's buffer, which is null or writable for `size` bytes or for the whole text.
struct CountedArray {
    start: *mut c_char,
    size: usize,
    /// `_snprintf`'s way: text may take the terminator's place, and more than that is a failure.
    may_fill: bool,
}

impl Destination for CountedArray {
    const HAS_OWN_LOOP: bool = !cfg!(feature = "small");

    #[inline(always)]
    fn receive(self, job: impl Job) -> Outcome {
        let Self { start, size, may_fill } = self;
        if start.is_null() && size != 0 {
            return Err(Fault::WrongType);
        }
        let room = if may_fill { size } else { size.saturating_sub(1) };
        // SAFETY: `room` is within the size.
        let mut sink = unsafe { Buffer::from_raw(start.cast(), room) };
        let result = Output::run(&mut sink, job);
        if sink.end().addr() - start.addr() < size {
            // SAFETY: the text ends before the buffer does.
            unsafe { sink.end().write(0) };
        }
        let length = result?;
        if may_fill && sink.is_cut() && !start.is_null() { Err(Fault::Output) } else { Ok(length) }
    }
}

entry_pairs! {
    _snprintf, _vsnprintf (start: *mut c_char, size: usize)
        => Libc::default(), CountedArray { start, size, may_fill: true };
    _scprintf, _vscprintf ()
        => Libc::default(), CountedArray { start: null_mut(), size: 0, may_fill: false };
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
    let array = CountedArray { start, size, may_fill: options & LEGACY_TERMINATION != 0 };
    // SAFETY: the UCRT's contract for this function covers every parameter.
    let result = unsafe { print(Libc::new(options, locale), array, format, args) };
    let must_fit = options & (LEGACY_TERMINATION | STANDARD_SNPRINTF) == 0 && !start.is_null();
    if must_fit && usize::try_from(result).is_ok_and(|length| length >= size) {
        // The headers' own wrappers turn -2 into -1.
        return if size == 0 { -1 } else { -2 };
    }
    result
}
