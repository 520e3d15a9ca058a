//! Chooses the converter for a value.

use super::{float, integer, report, text, wide};
use crate::fault::Fault;
use crate::float::LongDouble;
use crate::host::Host;
use crate::sink::Output;
use crate::spec::Spec;
use crate::value::Value;

/// Writes any conversion. `%n` has no text.
#[cfg_attr(feature = "small", inline(always))]
#[cfg_attr(not(feature = "small"), inline(never))]
pub fn field(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    let (byte, mut as_integer);
    let (spec, is_negative, magnitude) = 'integer: {
        let text = match value {
            Value::Integer(is_negative, magnitude) => {
                break 'integer (spec, is_negative, magnitude);
            }
            Value::Pointer(pointer) => {
                as_integer = *spec;
                match host.pointer(&mut as_integer, pointer.addr()) {
                    Some(word) => word,
                    None => break 'integer (&as_integer, false, pointer.addr() as u64),
                }
            }
            Value::String(Some(text)) => text.bytes(),
            Value::String(None) | Value::WideString(None) => {
                spec.cut(host.null_string(spec.limit()))
            }
            Value::Char(character) => {
                byte = [character];
                &byte
            }
            _ => return other(out, host, spec, value),
        };
        text::bytes(out, host, spec, text);
        return Ok(());
    };
    integer::any(out, host, spec, is_negative, magnitude);
    Ok(())
}

#[inline(always)]
fn other(
    out: &mut Output<'_>,
    host: impl Host,
    spec: &Spec,
    value: Value<'_>,
) -> Result<(), Fault> {
    match value {
        Value::Double(value) | Value::LongDouble(LongDouble::Binary64(value)) => {
            float::double(out, host, spec, value);
        }
        Value::LongDouble(value) => float::long_double(out, host, spec, value),
        Value::Percent => out.put(b'%'),
        Value::WideString(Some(text)) => return wide::string(out, host, spec, text),
        Value::WideChar(code_point) => return wide::char(out, host, spec, code_point),
        Value::Errno => return report::error(out, host, spec),
        Value::Unknown => report::echo(out, spec),
        _ => {}
    }
    Ok(())
}
