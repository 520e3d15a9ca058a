//! One call, from C's arguments to C's result.

use core::ffi::{c_char, c_int};
use core::mem::ManuallyDrop;

use oxprintf_core::VaList;
use oxprintf_core::internal::{self, CText, Fault, Input, Outcome, State, VaArguments, Writer};

use crate::face::Face;
use crate::platform::{self, Libc, Platform};

/// What a format is made of: `char` or `wchar_t`.
pub trait Unit: Copy {
    /// The parser's view of such a format.
    type Format<'f>: Input<'f>;

    /// # Safety
    /// `format` is null or a terminated string that outlives `'f`.
    unsafe fn format<'f>(format: *const Self) -> Option<Self::Format<'f>>;
}

impl Unit for c_char {
    type Format<'f> = CText<'f>;

    #[inline]
    unsafe fn format<'f>(format: *const Self) -> Option<CText<'f>> {
        // SAFETY: promised by the caller.
        unsafe { CText::new(format) }
    }
}

/// A format, the arguments that match it, and the face that prints them.
pub struct Call<'a, U: Unit = c_char> {
    pub face: Face,
    /// `None` for a null pointer.
    pub format: Option<U::Format<'a>>,
    pub args: VaArguments<'a>,
}

impl Call<'_> {
    /// Runs the loop. Every destination shares its one copy.
    #[inline(always)]
    pub fn write(self, out: &mut Writer<'_>) -> Result<(), Fault> {
        internal::print(out, self.face, self.format.ok_or(Fault::InvalidFormat)?, self.args)
    }
}

/// A place for the text of one call, whose format is made of `U`. The `unsafe` function that makes
/// one demands that the pointers in it are valid.
pub trait Destination<U: Unit = c_char>: Sized {
    /// Takes the text of `call`, and returns its length.
    fn receive(self, call: Call<'_, U>) -> Outcome;

    /// The same place, ready for the shortest way there, or else `self`. The longer ways then get a
    /// function of their own, so that the shortest saves no registers for their sake.
    #[inline]
    fn quickest(self) -> Result<impl Destination<U>, Self> {
        Ok::<Self, Self>(self)
    }
}

/// Formats to `destination` as `face` would.
///
/// # Safety
/// `format` is null or a terminated string, and `args` match it.
#[inline]
pub unsafe fn print<U: Unit>(
    face: Face,
    destination: impl Destination<U>,
    format: *const U,
    args: VaList<'_>,
) -> c_int {
    // The list is C's own, and a cancelled thread must find no destructor here.
    let args = ManuallyDrop::new(args);
    // SAFETY: promised by the caller.
    unsafe { print_list(face, format, args, destination) }
}

/// One copy for each destination serves all the functions that print there. The parameters are
/// in the loop's order, so that they stay in their registers.
///
/// # Safety
/// As for [`print`].
#[inline(never)]
unsafe fn print_list<U: Unit>(
    face: Face,
    format: *const U,
    args: ManuallyDrop<VaList<'_>>,
    destination: impl Destination<U>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        match destination.quickest() {
            Ok(quickest) => deliver(face, format, args, quickest),
            Err(destination) => deliver_slowly(face, format, args, destination),
        }
    }
}

/// # Safety
/// As for [`print`].
#[inline(never)]
unsafe fn deliver_slowly<U: Unit>(
    face: Face,
    format: *const U,
    args: ManuallyDrop<VaList<'_>>,
    destination: impl Destination<U>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe { deliver(face, format, args, destination) }
}

/// # Safety
/// As for [`print`].
#[inline]
unsafe fn deliver<U: Unit>(
    face: Face,
    format: *const U,
    mut args: ManuallyDrop<VaList<'_>>,
    destination: impl Destination<U>,
) -> c_int {
    let state: &mut State = args.state();
    // SAFETY: promised by the caller.
    let call = unsafe { Call { face, format: U::format(format), args: VaArguments::new(state) } };
    result_of(destination.receive(call))
}

/// C's result: the length, or -1 with errno set.
#[inline]
pub fn result_of(outcome: Outcome) -> c_int {
    outcome.map_or_else(fail, |length| length as c_int)
}

/// Sets errno for `fault`, and gives C's result for a failure.
#[cold]
#[inline(never)]
pub fn fail(fault: Fault) -> c_int {
    match fault {
        // The destination has set errno itself.
        Fault::Output => {}
        Fault::TooLong => return Libc::FULL_BUFFER,
        Fault::Overflow => platform::set_errno(platform::EOVERFLOW),
        Fault::Unencodable => platform::set_errno(platform::EILSEQ),
        _ => platform::set_errno(platform::EINVAL),
    }
    -1
}
