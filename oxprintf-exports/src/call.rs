//! One call, from C's arguments to C's result.

use core::ffi::{c_char, c_int};

use oxprintf_core::VaList;
use oxprintf_core::internal::{
    CText, Dialect, Fault, Foreign, Input, Outcome, State, VaArguments, Veto, Writer, is_foreign,
    write_format,
};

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
    pub veto: Veto<'a>,
}

impl Call<'_> {
    /// Runs the loop. Every destination shares its one copy.
    #[inline(always)]
    pub fn write(self, out: &mut Writer<'_>) -> Result<(), Fault> {
        write_format(out, self.face, self.format.ok_or(Fault::InvalidFormat)?, self.args)
    }
}

/// A place for the text of one call, whose format is made of `U`. The `unsafe` function that makes
/// one demands that the pointers in it are valid.
pub trait Destination<U: Unit = c_char>: Copy {
    /// Takes the text of `call`, and returns its length.
    fn receive(self, call: Call<'_, U>) -> Outcome;

    /// Whether a shorter way is open. That gets a function of its own, so that it saves no registers
    /// for the sake of the longer ones.
    #[inline]
    fn is_quick(self) -> bool {
        false
    }

    /// Takes that way.
    #[inline]
    fn receive_quickly(self, call: Call<'_, U>) -> Outcome {
        self.receive(call)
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
    // SAFETY: promised by the caller.
    unsafe { start(face, destination, format, args, None) }
}

/// Chooses the way to `destination`. `forward` is for a face that may meet a foreign format.
///
/// # Safety
/// As for [`print`], and `forward` demands no more.
#[inline]
pub unsafe fn start<U: Unit, D: Destination<U>>(
    face: Face,
    destination: D,
    format: *const U,
    args: VaList<'_>,
    forward: Forward<U, D>,
) -> c_int {
    // SAFETY: promised by the caller.
    unsafe {
        match destination.is_quick() {
            true => deliver::<true, U, D>(face, format, args, destination, forward),
            false => deliver::<false, U, D>(face, format, args, destination, forward),
        }
    }
}

/// What a call began with, so that the C library can make it again.
///
/// On x86 its alignment has the compiler align the stack anew. Assembly that calls printf often
/// leaves it off by a word, and glibc mostly survives that.
#[cfg_attr(any(target_arch = "x86", target_arch = "x86_64"), repr(align(32)))]
pub struct Start<U, D> {
    pub face: Face,
    pub format: *const U,
    pub args: *mut State,
    pub destination: D,
    forward: Forward<U, D>,
}

impl<U: Unit, D> Foreign for Start<U, D> {
    fn is_foreign(&self) -> bool {
        // SAFETY: it is the format of a call that is running.
        let format = self.forward.and(unsafe { U::format(self.format) });
        format.is_some_and(|format| is_foreign(self.face, format))
    }
}

/// Makes a call that has ended in [`Fault::Foreign`].
type Forward<U, D> = Option<unsafe fn(&Start<U, D>) -> c_int>;

/// One copy for each destination serves all the functions that print there. The parameters are
/// in the loop's order, so that they stay in their registers.
///
/// # Safety
/// As for [`start`].
#[inline(never)]
unsafe fn deliver<const IS_QUICK: bool, U: Unit, D: Destination<U>>(
    face: Face,
    format: *const U,
    mut args: VaList<'_>,
    destination: D,
    forward: Forward<U, D>,
) -> c_int {
    let start = &Start { face, format, args: args.state(), destination, forward };
    // SAFETY: promised by the caller.
    unsafe {
        let veto: Veto<'_> = Libc::MAY_FORWARD.then_some(start);
        let (format, args) = (U::format(format), VaArguments::new(&mut *start.args));
        let receive = if IS_QUICK { D::receive_quickly } else { D::receive };
        match receive(destination, Call { face, format, args, veto }) {
            Err(Fault::Foreign) if Libc::MAY_FORWARD => start.forward.map_or(-1, |it| it(start)),
            outcome => result_of(outcome),
        }
    }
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
