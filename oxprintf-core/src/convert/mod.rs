//! Values to text.

#![forbid(unsafe_code)]

mod float;
mod hex_float;
mod integer;
mod layout;
pub mod numerals;
mod pad;
mod text;
mod wide;

use core::ffi::c_int;

use crate::args::references::CountTarget;
use crate::args::{Arguments, Value};
use crate::fault::Fault;
use crate::host::Host;
use crate::sink::Writer;
use crate::spec::Spec;
use crate::walk::{Visitor, walk};

/// Writes `format`, with its conversions filled from `args`, as `host` would.
#[inline(never)]
pub fn write_format<'a, H: Host>(
    out: &mut Writer<'_>,
    host: &H,
    format: &[u8],
    args: &mut impl Arguments<'a>,
) -> Result<(), Fault> {
    walk(host, format, args, &mut Printer { out, host, format })
}

/// The visitor that writes text.
pub struct Printer<'p, 'w, H> {
    pub out: &'p mut Writer<'w>,
    pub host: &'p H,
    pub format: &'p [u8],
}

impl<'a, H: Host> Visitor<'a> for Printer<'_, '_, H> {
    #[inline(always)]
    fn literal<'f>(&mut self, format: &'f [u8]) -> Result<&'f [u8], Fault> {
        Ok(self.out.write_literal(format))
    }

    #[inline(always)]
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault> {
        let (out, host, spec) = (&mut *self.out, self.host, *spec);
        match value {
            Value::Signed(value) => integer::signed(out, host, spec, value),
            Value::Unsigned(value) => integer::unsigned(out, host, spec, value),
            Value::Double(value) => float::double(out, host, spec, value),
            Value::LongDouble(value) => float::long_double(out, host, spec, value),
            Value::String(Some(text)) => text::string::<H>(out, spec, text.bytes()),
            Value::String(None) | Value::WideString(None) => text::null(out, host, spec),
            Value::Char(byte) => text::char::<H>(out, spec, byte),
            Value::Pointer(pointer) => integer::pointer(out, host, spec, pointer.addr()),
            Value::Percent => out.put(b'%'),
            Value::Unknown => text::echo(out, host, spec),
            Value::WideString(Some(text)) => return wide::string(out, host, spec, text),
            Value::WideChar(code_point) => return wide::char(out, host, spec, code_point),
            Value::Errno => return text::error(out, host, spec),
            Value::Count(target) => return store_count(out, host, self.format, target),
        }
        Ok(())
    }
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn store_count(
    out: &Writer<'_>,
    host: &impl Host,
    format: &[u8],
    target: CountTarget<'_>,
) -> Result<(), Fault> {
    if out.has_failed() {
        return Err(Fault::Output);
    }
    let count = c_int::try_from(out.written()).map_err(|_| Fault::Overflow)?;
    host.permit_count(format)?;
    target.store(count)
}
