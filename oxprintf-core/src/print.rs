//! The visitor that writes text.

#![forbid(unsafe_code)]

use core::ffi::c_int;

use crate::args::Arguments;
use crate::convert;
use crate::fault::Fault;
use crate::host::Host;
use crate::input::Input;
use crate::sink::Output;
use crate::spec::Spec;
use crate::value::{CountTarget, Value};
use crate::walk::{Visitor, walk};

/// Writes `format`, with its conversions filled from `args`, as `host` would.
#[inline(always)]
pub fn print<'a, 'f>(
    out: &mut Output<'_>,
    host: impl Host,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
) -> Result<(), Fault> {
    walk(host, format, args, Printer { out, host, format })
}

pub struct Printer<'p, 'o, H, I> {
    pub out: &'p mut Output<'o>,
    pub host: H,
    pub format: I,
}

impl<'a, 'f, H: Host, I: Input<'f>> Visitor<'a> for Printer<'_, '_, H, I> {
    #[inline(always)]
    fn literal<'t>(&mut self, format: &mut impl Input<'t>) -> Result<(), Fault> {
        convert::literal(self.out, format);
        Ok(())
    }

    #[inline(always)]
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault> {
        match value {
            Value::Count(target) => store_count(self.out, self.host, self.format, target),
            _ => convert::field(self.out, self.host, spec, value),
        }
    }
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn store_count<'f>(
    out: &Output<'_>,
    host: impl Host,
    format: impl Input<'f>,
    target: CountTarget<'_>,
) -> Result<(), Fault> {
    out.check()?;
    host.permit_count(format.rest())?;
    target.store(out.written() as c_int)
}
