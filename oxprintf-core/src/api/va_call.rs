//! A C format and its `va_list`, which can be printed any number of times.

use core::ffi::{c_char, c_int};
use core::marker::PhantomData;

use super::argument::Argument;
use super::os_error::OsError;
use super::pieces::{self, Pieces};
use crate::abi::va_list::{IntoVaList, State, VaArguments};
use crate::args::CountTarget;
use crate::engine;
use crate::fault::Fault;
use crate::host::{ErrorBuffer, ErrorText, Host};
use crate::parse::{CText, Input};
use crate::writer::Writer;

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
        self.read(|format, args| pieces::walk(&self.os_error, format, args, &mut pieces))?;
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

#[cfg(not(windows))]
impl crate::parse::Dialect for &OsError {}

/// The portable face, with this `%m` and a `%n` that does nothing.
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
