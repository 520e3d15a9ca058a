//! One call, from C's arguments to C's result.

use core::ffi::{c_char, c_int};
use core::mem::ManuallyDrop;

use oxprintf_core::VaList;
use oxprintf_core::engine::{self, CText, Fault, Input, Output, State, VaArguments};

use crate::face::Face;
use crate::host;
use crate::sink::{Destination, Job};

/// Formats to `destination` as `face` would.
///
/// # Safety
/// `format` is null or a terminated string, and `args` match it.
#[inline(always)]
pub unsafe fn print<U: Unit>(
    face: Face,
    destination: impl Destination<U>,
    format: *const U,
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
unsafe fn print_list<U: Unit, D: Destination<U>>(
    destination: D,
    format: *const U,
    mut args: ManuallyDrop<VaList<'_>>,
    face: Face,
) -> c_int {
    let state = args.state();
    deliver(
        destination,
        #[inline(always)]
        // SAFETY: promised by the caller.
        move |out| unsafe { U::write(out, format, state, face, D::HAS_OWN_LOOP) },
    )
}

/// What a format is made of: `char` or `wchar_t`.
pub trait Unit: Copy {
    /// The parser's view of such a format.
    type Text<'f>: Input<'f>;

    /// # Safety
    /// `format` is null or a terminated string that outlives `'f`.
    unsafe fn text<'f>(format: *const Self) -> Option<Self::Text<'f>>;

    /// Runs the loop.
    ///
    /// # Safety
    /// As for [`print`].
    unsafe fn write(
        out: &mut Output<'_>,
        format: *const Self,
        state: &mut State,
        face: Face,
        has_own_loop: bool,
    ) -> Result<(), Fault>;
}

impl Unit for c_char {
    type Text<'f> = CText<'f>;

    unsafe fn text<'f>(format: *const Self) -> Option<CText<'f>> {
        // SAFETY: promised by the caller.
        unsafe { CText::new(format) }
    }

    #[inline(always)]
    unsafe fn write(
        out: &mut Output<'_>,
        format: *const Self,
        state: &mut State,
        face: Face,
        has_own_loop: bool,
    ) -> Result<(), Fault> {
        // SAFETY: promised by the caller.
        unsafe {
            if has_own_loop {
                write::<true>(out, format, state, face)
            } else {
                write_shared(out, format, state, face)
            }
        }
    }
}

#[cfg(wide)]
impl Unit for engine::WideUnit {
    type Text<'f> = engine::WideText<'f>;

    unsafe fn text<'f>(format: *const Self) -> Option<Self::Text<'f>> {
        // SAFETY: promised by the caller.
        unsafe { engine::WideText::new(format) }
    }

    #[inline(never)]
    unsafe fn write(
        out: &mut Output<'_>,
        format: *const Self,
        state: &mut State,
        face: Face,
        _: bool,
    ) -> Result<(), Fault> {
        // SAFETY: promised by the caller.
        let (format, args) = unsafe { (Self::text(format), VaArguments::new(state)) };
        engine::print_wide(out, face.wide(), format.ok_or(Fault::InvalidFormat)?, args)
    }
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
pub fn deliver<U>(destination: impl Destination<U>, job: impl Job) -> c_int {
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
        // Microsoft's word for a full buffer. The wrappers in its headers turn it into -1.
        Fault::TooLong if cfg!(host = "ucrt") => return -2,
        Fault::Overflow => host::set_errno(host::EOVERFLOW),
        Fault::Unencodable => host::set_errno(host::EILSEQ),
        _ => host::set_errno(host::EINVAL),
    }
    -1
}
