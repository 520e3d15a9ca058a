//! Values to text. A converter knows no loop, no source of arguments and no destination.

#![forbid(unsafe_code)]

mod digits;
pub mod float;
mod hex_float;
pub mod integer;
mod layout;
mod pad;
mod pen;
mod report;
mod short_layout;
pub mod text;
mod wide;

pub use wide::fitting_wide_text;

use crate::fault::Fault;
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
    match value {
        Value::Signed(value) => {
            integer::any(out, host, spec, Some(value < 0), value.unsigned_abs())
        }
        Value::Unsigned(value) => integer::any(out, host, spec, None, value),
        Value::Pointer(pointer) => integer::pointer(out, host, spec, pointer),
        Value::Double(value) => float::double(out, host, spec, value),
        Value::LongDouble(value) => float::any(out, host, spec, &value.into()),
        Value::String(Some(text)) => text::bytes(out, host, spec, text.bytes()),
        Value::String(None) | Value::WideString(None) => text::null(out, host, spec),
        Value::Char(byte) => text::char(out, host, spec, byte),
        Value::Percent => out.put(b'%'),
        Value::Count(_) => {}
        Value::WideString(Some(text)) => return wide::string(out, host, spec, text),
        Value::WideChar(code_point) => return wide::char(out, host, spec, code_point),
        Value::Errno => return report::error(out, host, spec),
        Value::Unknown => report::echo(out, host, spec),
    }
    Ok(())
}
