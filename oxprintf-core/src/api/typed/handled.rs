//! A typed call that gives its pieces to a handler.

use core::ffi::c_int;

use super::counting::{Counting, split_at};
use super::error::Error;
use super::rust_value;
use super::strict::{AsFormat, Strict};
use crate::api::argument::{Argument, Specifier};
use crate::api::os_error::OsError;
use crate::api::pieces::{self, Pieces};
use crate::args::{Arg, RustValue, SliceArguments, Value};
use crate::engine::Visitor;
use crate::fault::Fault;
use crate::parse::{Input, Spec};
use crate::writer::{ClosureSink, Writer};

/// `format` of the crate's root, with checked arguments. It returns the sum of the handler's
/// results.
///
/// `format_args!`, a string for `%ls`, and an integer that no 64-bit type holds, reach the handler as
/// their finished text, in pieces of [`Specifier::Bytes`].
pub fn format(
    format: impl AsFormat,
    args: &[Arg<'_>],
    mut handler: impl FnMut(Argument<'_>) -> c_int,
) -> Result<usize, Error> {
    let (format, pieces) = (format.text(), Pieces::new(&mut handler, OsError(None)));
    let visitor = &mut TypedPieces { pieces, place: 0 };
    match pieces::walk(Strict(&OsError(None)), format, SliceArguments::new(args), &mut *visitor) {
        Ok(()) => Ok(visitor.pieces.written as usize),
        Err(kind) => Err(Error::new(kind, format, visitor.place - format.address(), args)),
    }
}

struct TypedPieces<'h> {
    pieces: Pieces<'h>,
    /// The address of the piece that is being dealt with.
    place: usize,
}

impl<'a> Visitor<'a> for &mut TypedPieces<'_> {
    fn literal<'f>(
        &mut self,
        out: &mut Writer<'_>,
        text: &mut impl Input<'f>,
    ) -> Result<(), Fault> {
        (&mut self.pieces).literal(out, text)
    }

    #[inline(never)]
    fn field(
        &mut self,
        out: &mut Writer<'_>,
        spec: &mut Spec,
        value: Value<'a>,
    ) -> Result<(), Fault> {
        if let Value::String(Some(text)) = value
            && let Some(start) = split_at(text.bytes(), spec.limit())
        {
            let end = start + text.bytes()[start].leading_ones() as usize;
            let whole = Specifier::Bytes(&text.bytes()[..end]);
            return self.pieces.call_handler(pieces::with_options(spec, whole)?);
        }
        (&mut self.pieces).field(out, spec, value)
    }

    fn rust_field(
        &mut self,
        _: &mut Writer<'_>,
        spec: &Spec,
        value: RustValue<'a>,
    ) -> Result<(), Fault> {
        let mut result = Ok(());
        let sink = &mut ClosureSink(|text: &[u8]| {
            result = self.pieces.call_handler(Specifier::Bytes(text).into());
            result.is_ok()
        });
        let outcome = Writer::run(sink, |out| {
            rust_value::write(out, spec, value, Counting::WholeCharacters, usize::MAX)
        });
        result.and(outcome.map(drop))
    }

    fn enter(&mut self, _: &Writer<'_>, address: usize) -> Result<(), Fault> {
        self.place = address;
        Ok(())
    }
}
