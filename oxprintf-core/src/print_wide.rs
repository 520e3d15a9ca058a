//! The visitor that writes wide text.
//!
//! Numbers and padding are written as for a narrow format, and the sink widens each byte. A byte
//! beyond ASCII is never text: it stands for a glyph of the host's locale.

#![forbid(unsafe_code)]

use crate::args::Arguments;
use crate::convert::{Base, integer, widen};
use crate::fault::Fault;
use crate::host::Host;
use crate::input::{Input, WideText};
use crate::print::store_count;
use crate::sink::Output;
use crate::spec::Spec;
use crate::value::{Text, Value};
use crate::walk::{Visitor, walk};

/// Writes `format`, with its conversions filled from `args`, as `host` would.
#[inline]
pub fn print_wide<'a>(
    out: &mut Output<'_>,
    host: impl Host,
    format: WideText<'_>,
    args: impl Arguments<'a>,
) -> Result<(), Fault> {
    walk::<false>(host, format, args, WidePrinter { out, host, format })
}

struct WidePrinter<'p, 'o, 'f, H> {
    out: &'p mut Output<'o>,
    host: H,
    format: WideText<'f>,
}

impl<'a, H: Host> Visitor<'a> for WidePrinter<'_, '_, '_, H> {
    #[inline]
    fn literal<'f>(&mut self, format: &mut impl Input<'f>) -> Result<(), Fault> {
        while !format.is_at_stop() {
            match format.take_block() {
                Some((block, length @ 1..)) => self.out.with_room(|room| room.store(block, length)),
                _ => self.out.write_wide(format.take_literal().as_chunks().0),
            }
        }
        Ok(())
    }

    #[inline]
    fn integer(
        &mut self,
        spec: &Spec,
        _: Base,
        is_negative: bool,
        value: u64,
    ) -> Result<(), Fault> {
        integer::any(self.out, self.host, spec, is_negative, value);
        Ok(())
    }

    #[inline]
    fn string(&mut self, spec: &Spec, text: Text<'a>) -> Result<(), Fault> {
        widen::string(self.out, self.host, spec, text)
    }

    #[inline(always)]
    fn field(&mut self, spec: &Spec, value: Value<'a>) -> Result<(), Fault> {
        match value {
            Value::Count(target) => store_count(self.out, self.host, self.format, target),
            _ => widen::field(self.out, self.host, &spec.apart(), value),
        }
    }

    #[inline]
    fn reach(&mut self, _: usize) -> Result<(), Fault> {
        Ok(())
    }
}
