//! Chooses the general converter for a value.

use super::{float, integer, multibyte, report, text};
use crate::args::{LongDouble, Value};
use crate::fault::Fault;
use crate::host::Host;
use crate::parse::Spec;
use crate::writer::Writer;

/// Writes any conversion. It is inlined so that a converter is linked only if a value can reach it.
#[inline(always)]
#[expect(clippy::unit_arg, reason = "it keeps each arm to one line")]
pub fn general(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &mut Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    let byte;
    let bytes = match value {
        Value::String(Some(text)) => text.cut(spec.limit()).bytes(),
        Value::String(None) | Value::WideString(None) => spec.cut(host.null_string(spec.limit())),
        Value::Char(value) => {
            byte = [value];
            &byte
        }
        Value::Integer(is_negative, magnitude) => {
            return Ok(integer::write(out, host, spec, is_negative, magnitude));
        }
        Value::Pointer(pointer) => {
            let Some(word) = host.pointer(spec, pointer.addr()) else {
                return Ok(integer::write(out, host, spec, false, pointer.addr() as u64));
            };
            word
        }
        Value::Double(value) | Value::LongDouble(LongDouble::Binary64(value)) => {
            return Ok(float::double(out, host, spec, value));
        }
        Value::LongDouble(value) => {
            return Ok(float::write::<u128>(out, host, spec, &value.into()));
        }
        Value::WideString(Some(text)) => return multibyte::string(out, host, spec, text),
        Value::WideChar(code_point) => return multibyte::char(out, host, spec, code_point),
        Value::Percent => return Ok(out.put(b'%')),
        Value::Errno => return report::error(out, host, spec),
        Value::Unknown => return Ok(report::unknown(out, host, spec)),
        // It has no text.
        Value::Count(_) => return Ok(()),
    };
    text::bytes(out, host, spec, bytes.into());
    Ok(())
}
