//! Chooses the shortcut for a value.

use super::{float, integer, text};
use crate::convert;
use crate::fault::Fault;
use crate::host::Host;
use crate::syntax::{Kind, Spec};
use crate::value::{LongDouble, Value};
use crate::writer::Writer;

/// Writes any conversion, by a shortcut if one takes it.
#[inline(always)]
pub fn field(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &mut Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    match value {
        Value::String(Some(string)) => text::string(out, host, spec, string),
        Value::Integer(is_negative, value) => integer::write(out, host, spec, is_negative, value),
        Value::Char(byte) => text::char(out, host, spec, byte),
        Value::Pointer(pointer) if integer::pointer(out, host, spec, pointer.addr()) => {}
        Value::Percent => text::char(out, host, &Spec::bare(Kind::Percent, b'%'), b'%'),
        Value::Double(value) | Value::LongDouble(LongDouble::Binary64(value)) => {
            float::double(out, host, spec, value);
        }
        Value::LongDouble(value) => {
            out.with_copy(|out| float::any(out, host, &spec.copied(), value));
        }
        _ => return out.with_copy(|out| general(out, host, &mut spec.copied(), value)),
    }
    Ok(())
}

#[inline(never)]
fn general(
    out: &mut Writer<'_>,
    host: impl Host,
    spec: &mut Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    convert::field(out, host, spec, value)
}
