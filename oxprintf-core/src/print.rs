//! The visitor that writes text.

#![forbid(unsafe_code)]

use core::ffi::c_int;

use crate::args::Arguments;
use crate::convert::{self, float, integer, text};
use crate::fault::Fault;
use crate::host::Host;
use crate::input::Input;
use crate::sink::Output;
use crate::spec::Spec;
use crate::value::{CountTarget, Text, Value};
use crate::walk::{Visitor, walk};

/// Writes `format`, with its conversions filled from `args`, as `host` would. If there is a
/// `place`, the first failure ends the call, and leaves the address of its piece there.
#[inline(always)]
pub fn print<'a, 'f>(
    out: &mut Output<'_>,
    host: impl Host,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
    place: Option<&mut usize>,
) -> Result<(), Fault> {
    walk(host, format, args, Printer { out, host, format, place })
}

struct Printer<'p, 'o, H, I> {
    out: &'p mut Output<'o>,
    host: H,
    format: I,
    place: Option<&'p mut usize>,
}

macro_rules! inline_converters {
    ($($name:ident($type:ty) = $converter:path;)+) => {$(
        #[inline(always)]
        fn $name(&mut self, spec: &Spec, value: $type) -> Result<(), Fault> {
            $converter(self.out, self.host, spec, value);
            Ok(())
        }
    )+};
}

impl<'a, 'f, H: Host, I: Input<'f>> Visitor<'a> for Printer<'_, '_, H, I> {
    #[inline(always)]
    fn literal<'t>(&mut self, format: &mut impl Input<'t>) -> Result<(), Fault> {
        text::literal(self.out, format);
        Ok(())
    }

    inline_converters! {
        signed(i64) = integer::signed;
        unsigned(u64) = integer::unsigned;
        double(f64) = float::double;
        string(Text<'a>) = text::string;
        char(u8) = text::char;
        pointer(*const ()) = integer::pointer;
    }

    #[inline(always)]
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault> {
        match value {
            Value::Count(target) => store_count(self.out, self.host, self.format, target),
            _ => convert::field(self.out, self.host, &spec.apart(), value),
        }
    }

    #[inline]
    fn reach(&mut self, address: usize) -> Result<(), Fault> {
        if let Some(place) = &mut self.place {
            self.out.check()?;
            **place = address;
        }
        Ok(())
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
