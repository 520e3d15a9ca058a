//! One call, from C's arguments to C's result.

use core::ffi::{c_char, c_int};
use core::mem::MaybeUninit;

use oxprintf_core::VaList;
use oxprintf_core::engine::{self, CText, Fault, Output, State, VaArguments};

use crate::face::Face;
use crate::host;
use crate::sink::{Destination, Job};

/// Formats to `destination` as `face` would.
///
/// # Safety
/// `format` is null or a C string, and `args` match it.
#[inline(always)]
pub unsafe fn print(
    face: Face,
    destination: impl Destination,
    format: *const c_char,
    mut args: VaList<'_>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { print_state(face, destination, format, args.state(&mut MaybeUninit::uninit())) }
}

/// One copy for each destination serves all the functions that print there.
///
/// # Safety
/// As for [`print`].
#[inline(never)]
unsafe fn print_state(
    face: Face,
    destination: impl Destination,
    format: *const c_char,
    state: &mut State,
) -> c_int {
    // SAFETY: promised by the caller.
    deliver(destination, #[inline(always)] |out| unsafe { write(out, face, format, state) })
}

/// One copy of the loop serves all destinations.
///
/// # Safety
/// As for [`print`].
#[inline(never)]
unsafe fn write(
    out: &mut Output<'_>,
    face: Face,
    format: *const c_char,
    state: &mut State,
) -> Result<(), Fault> {
    // SAFETY: promised by the caller.
    let (format, args) = unsafe { (CText::new(format), VaArguments::new(state)) };
    engine::print(out, face, format.ok_or(Fault::InvalidFormat)?, args, None)
}

/// Sends what `job` writes to `destination`. Gives its length, or -1 with errno set.
#[inline(always)]
pub fn deliver(destination: impl Destination, job: impl Job) -> c_int {
    match destination.receive(job) {
        Ok(length) => length as c_int,
        Err(fault) => fail(fault),
    }
}

/// Sets errno for `fault`, and gives C's result for a failure.
#[cold]
#[inline(never)]
pub fn fail(fault: Fault) -> c_int {
    match fault {
        // The destination has set errno itself.
        Fault::Output => {}
        Fault::Overflow => host::set_errno(host::EOVERFLOW),
        Fault::Unencodable => host::set_errno(host::EILSEQ),
        _ => host::set_errno(host::EINVAL),
    }
    -1
}
