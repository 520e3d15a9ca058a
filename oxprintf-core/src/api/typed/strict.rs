//! One typed call.

use crate::api::os_error::OsError;
use crate::args::{Arg, SliceArguments};
use crate::engine::{Printer, Visitor, walk};
use crate::fault::Fault;
use crate::host::{ErrorBuffer, ErrorText, Host, Unknown};
use crate::syntax::{Input, Spec};
use crate::value::Value;
use crate::writer::Writer;

/// The portable face, except that an unknown conversion is an error and is not echoed.
#[derive(Clone, Copy)]
pub struct Strict<'e>(pub &'e OsError);

impl Host for Strict<'_> {
    fn unknown(&self, _: u8) -> Unknown {
        Unknown::Reject
    }

    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        self.0.text(as_name, buffer)
    }
}

/// The limit of a call, and the place in the format that it has reached.
pub struct Progress {
    pub limit: usize,
    pub place: usize,
}

/// The visitor of a typed call. It prints, holds the text to its limit, and keeps the place.
pub struct TypedPrinter<'c> {
    printer: Printer<Strict<'c>, &'static [u8]>,
    progress: &'c mut Progress,
}

impl<'c> TypedPrinter<'c> {
    #[inline]
    pub fn new(host: Strict<'c>, progress: &'c mut Progress) -> Self {
        // A printer needs the format only for `%n`, which typed arguments refuse.
        Self { printer: Printer { host, format: None }, progress }
    }
}

impl<'a> Visitor<'a> for TypedPrinter<'_> {
    #[inline(always)]
    fn literal<'f>(
        &mut self,
        out: &mut Writer<'_>,
        text: &mut impl Input<'f>,
    ) -> Result<(), Fault> {
        self.printer.literal(out, text)
    }

    #[inline(always)]
    fn field(
        &mut self,
        out: &mut Writer<'_>,
        spec: &mut Spec,
        value: Value<'a>,
    ) -> Result<(), Fault> {
        if spec.width as usize > self.progress.limit {
            return Err(Fault::TooLong);
        }
        self.printer.field(out, spec, value)
    }

    /// If the call has failed by now, the previous piece is at fault, so the recorded place does
    /// not move.
    #[inline]
    fn enter(&mut self, out: &Writer<'_>, place: usize) -> Result<(), Fault> {
        if out.written() > self.progress.limit {
            return Err(Fault::TooLong);
        }
        out.check()?;
        self.progress.place = place;
        Ok(())
    }
}

/// A format: anything that is `AsRef<[u8]>`, or a reference to a `Format`.
pub trait AsFormat {
    #[doc(hidden)]
    fn text(&self) -> &[u8];

    /// Leaves the offset of the last piece in `progress`.
    #[doc(hidden)]
    #[inline]
    fn print(
        &self,
        out: &mut Writer<'_>,
        host: Strict<'_>,
        args: &[Arg<'_>],
        progress: &mut Progress,
    ) -> Result<(), Fault> {
        print_text(self.text(), out, host, args, progress)
    }
}

impl<T: AsRef<[u8]>> AsFormat for T {
    #[inline]
    fn text(&self) -> &[u8] {
        self.as_ref()
    }
}

/// Holds the one copy of the loop that all typed calls share.
fn print_text(
    format: &[u8],
    out: &mut Writer<'_>,
    host: Strict<'_>,
    args: &[Arg<'_>],
    progress: &mut Progress,
) -> Result<(), Fault> {
    let result = out.with_copy(
        #[inline(always)]
        |out| walk(out, host, format, SliceArguments::new(args), TypedPrinter::new(host, progress)),
    );
    progress.place = progress.place.wrapping_sub(format.address());
    result
}
