//! A C format and its `va_list`, printed piece by piece, or whole any number of times.

use core::ffi::{c_char, c_int};
use core::marker::PhantomData;

use super::argument::{Argument, Specifier};
use super::os_error::OsError;
use super::output::is_own_handler;
use super::pieces::{self, Pieces};
use super::whole::Whole;
use crate::abi::va_list::{IntoVaList, State, VaArguments};
use crate::args::CountTarget;
use crate::engine;
use crate::fault::Fault;
use crate::host::{ErrorBuffer, ErrorText, Host, Portable};
use crate::parse::{CText, Dialect, Input};
use crate::writer::Writer;

/// Parses a C format and calls `handler` for each piece of it, in order.
///
/// The handler returns the number of bytes that it wrote, or a negative number to stop. The result
/// is the sum of those numbers. It is -1 if the handler failed, the format is null or not valid, or
/// the sum passes `INT_MAX`; the pieces before the failure have then been handled.
///
/// [`output`](crate::output) has handlers that write glibc's bytes. A handler of your own can deal
/// with some pieces and pass the others to one of those:
///
/// ```
/// use core::ffi::{c_char, c_int};
/// use oxprintf_core::argument::Specifier;
/// use oxprintf_core::{format, output, variadic};
///
/// variadic! {
///     unsafe extern "C" fn redacted(line: *mut String, text: *const c_char, args: ...) -> c_int {
///         let mut write = output::fmt_write(unsafe { &mut *line });
///         unsafe {
///             format(text, args, |piece| match piece.specifier {
///                 Specifier::String(_) => write(Specifier::Bytes(b"***").into()),
///                 _ => write(piece),
///             })
///         }
///     }
/// }
///
/// let mut line = String::new();
/// unsafe { redacted(&mut line, c"key %s, try %03d".as_ptr(), c"secret".as_ptr(), 7) };
/// assert_eq!(line, "key ***, try 007");
/// ```
///
/// # Safety
/// `format` is null or a C string, and `args` hold the arguments that it asks for.
pub unsafe fn format<'a>(
    format: *const c_char,
    args: impl IntoVaList<'a>,
    mut handler: impl FnMut(Argument<'_>) -> c_int,
) -> c_int {
    // SAFETY: promised by the caller.
    let call = unsafe { VaCall::new(format, args) };
    if is_own_handler(&handler) {
        return handler(Specifier::Whole(Whole(&|out| call.write(out))).into());
    }
    call.handle(&mut handler).unwrap_or(-1)
}

pub struct VaCall<'a> {
    format: *const c_char,
    state: State,
    os_error: OsError,
    borrow: PhantomData<&'a State>,
}

impl<'a> VaCall<'a> {
    /// # Safety
    /// Whenever the call is used, `format` is null or a C string, and `args` match it.
    #[inline]
    pub unsafe fn new(format: *const c_char, args: impl IntoVaList<'a>) -> Self {
        Self { format, state: args.into_state(), os_error: OsError::last(), borrow: PhantomData }
    }

    /// Writes the text that the handlers of `output` would make of the pieces.
    pub fn write(&self, out: &mut Writer<'_>) -> Result<(), Fault> {
        self.read(|format, args| engine::write_format(out, &self.os_error, format, args))
    }

    /// Gives each piece to `handler`, and returns the sum of its results.
    pub fn handle(&self, handler: &mut dyn FnMut(Argument<'_>) -> c_int) -> Result<c_int, Fault> {
        let mut pieces = Pieces::new(handler, self.os_error);
        self.read(|format, args| pieces::walk(Portable, format, args, &mut pieces))?;
        Ok(pieces.written)
    }

    #[inline]
    fn read(
        &self,
        job: impl FnOnce(CText<'_>, VaArguments<'_>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut state = self.state;
        // SAFETY: promised at construction. This reads a copy of the list.
        let (format, args) = unsafe { (CText::new(self.format), VaArguments::new(&mut state)) };
        job(format.ok_or(Fault::InvalidFormat)?, args)
    }
}

/// The portable face, with this `%m` and a `%n` that does nothing.
impl Dialect for &OsError {}

impl Host for &OsError {
    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        self.text(as_name, buffer)
    }

    fn store_count<'f>(
        &self,
        _: Option<impl Input<'f>>,
        _: CountTarget<'_>,
        _: usize,
    ) -> Result<(), Fault> {
        Ok(())
    }
}
