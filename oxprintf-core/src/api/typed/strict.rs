//! One typed call.

use core::ffi::c_int;

use super::counting::Counting;
use super::rust_value;
use crate::api::os_error::OsError;
use crate::args::{Arg, RustValue, SliceArguments, Text, Value};
use crate::convert;
use crate::engine::{Printer, Visitor, walk};
use crate::fault::Fault;
use crate::host::{ErrorBuffer, ErrorText, Host};
use crate::parse::{Dialect, Flags, Input, Spec, Unknown};
use crate::writer::Writer;

/// The portable face, except that an unknown conversion is an error and is not echoed.
#[derive(Clone, Copy)]
pub struct Strict<'e>(pub &'e OsError);

impl Dialect for Strict<'_> {
    fn unknown(&self, _: u8) -> Unknown {
        Unknown::Reject
    }
}

impl Host for Strict<'_> {
    fn error_text<'b>(&self, as_name: bool, buffer: &'b mut ErrorBuffer) -> Option<ErrorText<'b>> {
        self.0.text(as_name, buffer)
    }
}

/// The options of a call, and the place in the format that it has reached.
#[derive(Clone, Copy)]
pub struct Progress {
    pub limit: usize,
    pub counting: Counting,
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
        let (rest, limit) = (text.rest(), self.progress.limit);
        if rest.len() > limit {
            out.with_copy(move |out| refuse_long_literal(out, rest, limit))?;
        }
        self.printer.literal(out, text)
    }

    #[inline(always)]
    fn field(
        &mut self,
        out: &mut Writer<'_>,
        spec: &mut Spec,
        value: Value<'a>,
    ) -> Result<(), Fault> {
        let Progress { limit, counting, .. } = *self.progress;
        if spec.width as usize > limit {
            return Err(Fault::TooLong);
        }
        let needs_counting = match value {
            Value::String(Some(text)) => {
                text.bytes().len() > limit || counting.matters(spec, text.bytes())
            }
            _ => matches!(value, Value::WideString(_) | Value::WideChar(_) | Value::Errno),
        };
        if needs_counting {
            let (host, spec) = (self.printer.host, spec.copied());
            return out.with_copy(move |out| counted_text(out, host, limit, counting, spec, value));
        }
        self.printer.field(out, spec, value)
    }

    #[inline]
    fn rust_field(
        &mut self,
        out: &mut Writer<'_>,
        spec: &Spec,
        value: RustValue<'a>,
    ) -> Result<(), Fault> {
        rust_value::write(out, spec, value, self.progress.counting, self.progress.limit)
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

/// So many bytes of a text are too long for `limit`, and too many for a width, however they count.
/// The rest need not be read.
#[inline]
fn enough_for(limit: usize) -> usize {
    limit.saturating_add(1).saturating_mul(char::MAX_LEN_UTF8)
}

/// Fails if `rest` starts with far more literal text than `limit` allows.
#[cold]
fn refuse_long_literal(out: &mut Writer<'_>, rest: &[u8], limit: usize) -> Result<(), Fault> {
    let Some(start) = rest.get(..enough_for(limit)).filter(|it| !it.contains(&b'%')) else {
        return Ok(());
    };
    out.write(start);
    Err(Fault::TooLong)
}

/// Writes a text whose options may not count bytes. It ends the text soon after `limit`.
#[cold]
#[inline(never)]
fn counted_text(
    out: &mut Writer<'_>,
    host: Strict<'_>,
    limit: usize,
    counting: Counting,
    mut spec: Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    let message = &mut [0; _];
    let mut value = value;
    if let Value::Errno = value {
        match host.error_text(spec.has(Flags::ALTERNATE_FORM), message) {
            Some(ErrorText::Text(text)) => value = Value::String(Some(Text::new(text))),
            _ => return convert::general(out, host, &mut spec, value),
        }
    }
    spec.precision = c_int::try_from(spec.limit().min(enough_for(limit))).unwrap_or(-1);
    convert::general(out, host, &mut counting.in_bytes(spec, value), value)
}

/// A format: anything that is `AsRef<[u8]>`, or a reference to a `Format`.
pub trait AsFormat {
    #[doc(hidden)]
    fn text(&self) -> &[u8];

    /// Leaves the offset of the last piece in `progress`.
    #[doc(hidden)]
    #[inline]
    fn write_to(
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
pub fn print_text(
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
