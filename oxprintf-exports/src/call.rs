//! One call, from C's arguments to C's result.

use core::ffi::{c_char, c_int};

use oxprintf_core::VaList;
use oxprintf_core::internal::{
    Buffer, CText, Dialect, Fault, Foreign, Input, Outcome, Sink, State, VaArguments, Writer,
    is_foreign, write_format, write_into, write_staged,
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
}

/// A format that may have to go to the C library.
#[derive(Clone, Copy)]
pub struct Suspect<I>(Face, I);

impl<'f, I: Input<'f>> Foreign for Suspect<I> {
    fn is_foreign(&self) -> bool {
        let Self(face, format) = *self;
        face.0.is_some() && is_foreign(face, format)
    }
}

impl<'a, U: Unit> Call<'a, U> {
    /// What a writer asks before any of a long text leaves it.
    #[inline]
    pub fn suspect(&self) -> Option<Suspect<U::Format<'a>>> {
        self.format.filter(|_| Libc::MAY_FORWARD).map(|format| Suspect(self.face, format))
    }
}

impl Call<'_> {
    /// Runs the loop. Every destination shares its one copy.
    #[inline(always)]
    pub fn write(self, out: &mut Writer<'_>) -> Result<(), Fault> {
        write_format(out, self.face, self.format.ok_or(Fault::InvalidFormat)?, self.args)
    }

    /// Gives the text to `sink`, as one chunk if it has at most `SIZE` bytes. This is quicker than
    /// [`write`](Self::write), but each caller gets its own copy of the code for a format's head.
    #[inline(always)]
    pub fn write_staged<const SIZE: usize>(self, sink: &mut (impl Sink + Clone)) -> Outcome {
        let format = self.format.ok_or(Fault::InvalidFormat)?;
        write_staged::<SIZE>(sink, self.suspect(), self.face, format, self.args)
    }

    /// The same for a buffer.
    #[inline(always)]
    pub fn write_into(self, buffer: &mut Buffer<'_>) -> Outcome {
        let format = self.format.ok_or(Fault::InvalidFormat)?;
        write_into(buffer, self.suspect(), self.face, format, self.args)
    }
}

/// A place for the text of one call, whose format is made of `U`. The `unsafe` function that makes
/// one demands that the pointers in it are valid.
pub trait Destination<U: Unit = c_char>: Copy {
    /// Takes the text of `call`, and returns its length.
    fn receive(self, call: Call<'_, U>) -> Outcome;

    /// Chooses the function that receives the call. Each one that is named here gets a frame of its
    /// own, so that a short way saves no registers for the sake of a long one.
    #[inline(always)]
    fn choose_way(self, start: Start<'_, U, Self>) -> c_int {
        start.deliver_by(Self::receive)
    }
}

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
    // SAFETY: promised by the caller.
    unsafe { start(face, destination, format, args, None) }
}

/// The same with `forward`, for a face that may meet a foreign format.
///
/// # Safety
/// As for [`print`], and `forward` demands no more.
#[inline(always)]
pub unsafe fn start<U: Unit, D: Destination<U>>(
    face: Face,
    destination: D,
    format: *const U,
    args: VaList<'_>,
    forward: Forward<U, D>,
) -> c_int {
    destination.choose_way(Start { face, format, args, destination, forward })
}

/// What a call began with. Only [`start`] makes one, so it meets the conditions of that function.
pub struct Start<'a, U, D> {
    face: Face,
    format: *const U,
    args: VaList<'a>,
    destination: D,
    forward: Forward<U, D>,
}

/// A call that has ended in [`Fault::Foreign`], so that the C library must make it again.
///
/// On x86 its alignment has the compiler align the stack anew. Assembly that calls printf often
/// leaves it off by a word, and glibc mostly survives that.
#[cfg_attr(any(target_arch = "x86", target_arch = "x86_64"), repr(align(32)))]
pub struct Restart<U, D> {
    pub face: Face,
    pub format: *const U,
    pub args: *mut State,
    pub destination: D,
}

type Forward<U, D> = Option<unsafe fn(&Restart<U, D>) -> c_int>;

impl<U: Unit, D: Copy> Start<'_, U, D> {
    /// Makes the call, and has `receive` take its text.
    #[inline(always)]
    pub fn deliver_by(self, receive: impl FnOnce(D, Call<'_, U>) -> Outcome) -> c_int {
        let Self { face, format, args, destination, forward } = self;
        // SAFETY: promised to `start`.
        unsafe { deliver(destination, format, args, face, forward, receive) }
    }
}

/// One copy for each way to a destination serves all the functions that print there. The parameters
/// are in C's order, so that they stay in their registers.
///
/// # Safety
/// As for [`start`].
#[inline(never)]
unsafe fn deliver<U: Unit, D: Copy>(
    destination: D,
    format: *const U,
    mut args: VaList<'_>,
    face: Face,
    forward: Forward<U, D>,
    receive: impl FnOnce(D, Call<'_, U>) -> Outcome,
) -> c_int {
    let state: *mut State = args.state();
    // SAFETY: promised by the caller.
    unsafe {
        let call = Call { face, format: U::format(format), args: VaArguments::new(&mut *state) };
        match receive(destination, call) {
            Ok(length) => length as c_int,
            Err(Fault::Foreign) if Libc::MAY_FORWARD => {
                // It must stay in the frame, for the sake of its alignment.
                let call = &Restart { face, format, args: state, destination };
                core::hint::black_box(call);
                forward.map_or(-1, |it| it(call))
            }
            Err(fault) => fail(fault),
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
