//! One call, from C's arguments to C's result.

use core::ffi::{c_char, c_int};
use core::mem::ManuallyDrop;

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
    args: VaList<'_>,
) -> c_int {
    // The list is C's own, and a cancelled thread must find no destructor here.
    let args = ManuallyDrop::new(args);
    // SAFETY: promised by the caller.
    unsafe { print_list(destination, format, args, face) }
}

/// One copy for each destination serves all the functions that print there. The parameters are
/// in `vsnprintf`'s order, so that it only jumps here.
///
/// # Safety
/// As for [`print`].
#[inline(never)]
unsafe fn print_list<D: Destination>(
    destination: D,
    format: *const c_char,
    mut args: ManuallyDrop<VaList<'_>>,
    face: Face,
) -> c_int {
    let state = args.state();
    deliver(
        destination,
        #[inline(always)]
        move |out| {
            // SAFETY: promised by the caller.
            unsafe {
                if D::HAS_OWN_LOOP {
                    write::<true>(out, format, state, face)
                } else {
                    write_shared(out, format, state, face)
                }
            }
        },
    )
}

/// # Safety
/// As for [`print`].
#[inline(always)]
unsafe fn write<const IS_INLINED: bool>(
    out: &mut Output<'_>,
    format: *const c_char,
    state: &mut State,
    face: Face,
) -> Result<(), Fault> {
    // SAFETY: promised by the caller.
    let (format, args) = unsafe { (CText::new(format), VaArguments::new(state)) };
    engine::print::<IS_INLINED>(out, face, format.ok_or(Fault::InvalidFormat)?, args, ())
}

/// The one copy for all other destinations. Without positions nothing else runs the loop, so it
/// can be inlined here. With them this only sets the loop up, and a `small` build saves its frame.
///
/// # Safety
/// As for [`print`].
#[cfg_attr(all(feature = "small", not(feature = "no-positional")), inline(always))]
#[cfg_attr(any(not(feature = "small"), feature = "no-positional"), inline(never))]
unsafe fn write_shared(
    out: &mut Output<'_>,
    format: *const c_char,
    state: &mut State,
    face: Face,
) -> Result<(), Fault> {
    // SAFETY: promised by the caller.
    unsafe { write::<{ cfg!(feature = "no-positional") }>(out, format, state, face) }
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
