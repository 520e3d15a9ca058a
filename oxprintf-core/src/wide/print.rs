//! The visitor that writes wide text.

#![forbid(unsafe_code)]

use super::convert::Converter;
use super::format::WideFormat;
use super::sink::{SharedSink, WideSink};
use crate::args::{Arguments, Value, WideUnit};
use crate::engine::{Visitor, store_count, walk, write_value};
use crate::fault::Fault;
use crate::host::Host;
use crate::parse::{Input, LOCALE_DIGITS, NOT_ASCII, Quirk, Spec};
use crate::writer::{Outcome, SHORT_STAGE, Veto, Writer};

/// With more, a short message to a stream would take more stack than glibc's.
const STAGE: usize = if SHORT_STAGE < 96 { SHORT_STAGE } else { 96 };

/// Writes `format` to `sink`, with its conversions filled from `args`, as `host` would.
#[inline]
pub fn write_wide_format<'a>(
    sink: &mut dyn WideSink,
    host: impl Host,
    format: WideFormat<'_>,
    args: impl Arguments<'a>,
    veto: Veto<'_>,
) -> Outcome {
    let sink = &SharedSink::new(sink);
    let printer = WidePrinter { converter: Converter { host, sink }, format: Some(format) };
    Writer::run_staged::<STAGE>(&mut { sink }, veto, |out| {
        out.outlined(
            printer,
            #[inline(always)]
            move |out, printer| walk(out, host, format, args, printer),
        )
    })
}

struct WidePrinter<'p, 's, 'f, H> {
    converter: Converter<'p, 's, H>,
    /// The first `%n` takes it.
    format: Option<WideFormat<'f>>,
}

impl<'a, H: Host> Visitor<'a> for WidePrinter<'_, '_, '_, H> {
    #[inline]
    fn literal<'f>(
        &mut self,
        out: &mut Writer<'_>,
        text: &mut impl Input<'f>,
    ) -> Result<(), Fault> {
        while !text.is_at_stop() {
            if let Some((block, length @ 1..)) = text.take_block() {
                out.store(block, length);
            } else {
                let units = text.take_literal().as_chunks().0;
                out.with_copy(|out| self.converter.sink.write_units(out, units));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn field(
        &mut self,
        out: &mut Writer<'_>,
        spec: &mut Spec,
        value: Value<'a>,
    ) -> Result<(), Fault> {
        match value {
            // Built anew, so that the other shortcuts are dropped before they take any stack.
            Value::Integer(is_negative, magnitude) => {
                let value = Value::Integer(is_negative, magnitude);
                write_value(out, self.converter.host, spec, value)
            }
            Value::String(Some(text)) => self.converter.string(out, spec, text),
            _ => out.with_copy(|out| self.any_field(out, spec.copied(), value)),
        }
    }
}

impl<H: Host> WidePrinter<'_, '_, '_, H> {
    /// Writes any conversion. Those that give only ASCII are left to the narrow converters.
    #[inline(never)]
    fn any_field(
        &mut self,
        out: &mut Writer<'_>,
        mut spec: Spec,
        value: Value<'_>,
    ) -> Result<(), Fault> {
        let (converter, host) = (&self.converter, self.converter.host);
        match value {
            Value::String(Some(text)) => return converter.any_string(out, &spec, text),
            Value::WideString(Some(text)) => {
                return converter.units(out, &spec, text.take(spec.limit()).units());
            }
            Value::Char(byte @ NOT_ASCII..) => return converter.char(out, &spec, byte),
            Value::WideChar(unit) => return converter.unit(out, &spec, unit as WideUnit),
            Value::Errno => return converter.error(out, &spec),
            Value::Count(target) => {
                // A full buffer may end a wide call, and only the sink knows of that.
                out.flush();
                return store_count(out, host, self.format.take(), target);
            }
            // Such a letter is still in the format, and follows as literal text.
            Value::Unknown if spec.letter == NOT_ASCII => spec.letter = 0,
            Value::Double(_) | Value::LongDouble(_) => {
                if spec.has(LOCALE_DIGITS) && host.has(Quirk::WideFloatsKeepAscii) {
                    spec.flags -= LOCALE_DIGITS;
                }
            }
            Value::Integer(..)
            | Value::Pointer(_)
            | Value::Char(_)
            | Value::String(None)
            | Value::WideString(None)
            | Value::Percent
            | Value::Unknown => {}
        }
        write_value(out, host, &mut spec, value)
    }
}
