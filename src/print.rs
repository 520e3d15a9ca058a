//! One call, from C's arguments to C's result.

use core::ffi::{c_char, c_int};
use core::mem::MaybeUninit;

use oxprintf_core::VaList;
use oxprintf_core::engine::{Fault, Host, VaArguments, Writer, c_bytes, write_format};

use crate::host;
use crate::sink::Destination;

/// Formats to `destination` as `face` would.
///
/// # Safety
/// `format` is null or a C string, and `args` match it.
#[inline(never)]
pub unsafe fn print(
    face: impl Host,
    destination: impl Destination,
    format: *const c_char,
    mut args: VaList<'_>,
) -> c_int {
    let mut spare = MaybeUninit::uninit();
    let state = args.state(&mut spare);
    // A null format fails inside the job, so that the destination is still prepared and ended.
    deliver(destination, |out| {
        // SAFETY: promised by the caller.
        let (format, mut args) = unsafe { (c_bytes(format), VaArguments::new(state)) };
        write_format(out, &face, format.ok_or(Fault::InvalidFormat)?, &mut args)
    })
}

/// Sends what `job` writes to `destination`. Gives its length, or -1 with errno set.
#[inline(always)]
pub fn deliver(
    destination: impl Destination,
    job: impl FnOnce(&mut Writer<'_>) -> Result<(), Fault>,
) -> c_int {
    match destination.receive(job) {
        Ok(length) => length as c_int,
        Err(fault) => fail(fault),
    }
}

/// Sets errno for `fault`, and gives C's result for a failure.
#[cold]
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
