//! The visitor that writes text.

use super::build::{write_literal, write_value};
use super::visit::Visitor;
use super::walk::{Progress, walk_on};
use crate::args::{Arguments, CountTarget, Value};
use crate::fault::Fault;
use crate::host::Host;
use crate::parse::{Input, Quirk, Spec};
use crate::writer::Writer;

/// Writes `format`, with its conversions filled from `args`, as `host` would.
///
/// Every destination that calls this with the same types shares one copy of the loop.
#[inline(always)]
pub fn write_format<'a, 'f>(
    out: &mut Writer<'_>,
    host: impl Host,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
) -> Result<(), Fault> {
    write_rest(out, host, &Progress { format, first: args.place(), rest: format }, args)
}

/// [`write_format`] for a call that has begun.
#[inline(always)]
pub fn write_rest<'a, 'f, A: Arguments<'a>>(
    out: &mut Writer<'_>,
    host: impl Host,
    progress: &Progress<impl Input<'f>, A::Mark>,
    args: A,
) -> Result<(), Fault> {
    out.outlined(
        host,
        #[inline(always)]
        move |out, host| {
            walk_on(out, host, progress, args, Printer { host, format: Some(progress.format) })
        },
    )
}

pub struct Printer<H, I> {
    pub host: H,
    /// The first `%n` takes it.
    pub format: Option<I>,
}

impl<'a, 'f, H: Host, I: Input<'f>> Visitor<'a> for Printer<H, I> {
    #[inline(always)]
    fn literal<'t>(
        &mut self,
        out: &mut Writer<'_>,
        text: &mut impl Input<'t>,
    ) -> Result<(), Fault> {
        write_literal(out, text);
        Ok(())
    }

    #[inline(always)]
    fn field(
        &mut self,
        out: &mut Writer<'_>,
        spec: &mut Spec,
        value: Value<'a>,
    ) -> Result<(), Fault> {
        if let Value::Count(target) = value {
            let format = self.format.take();
            return out.with_copy(|out| store_count(out, self.host, format, target));
        }
        write_value(out, self.host, spec, value)
    }
}

/// `%n`. It stores nothing once the call has failed, or if the call may be made again.
#[cold]
pub fn store_count<'f>(
    out: &mut Writer<'_>,
    host: impl Host,
    format: Option<impl Input<'f>>,
    target: CountTarget<'_>,
) -> Result<(), Fault> {
    // Only the sink knows whether the text so far fits.
    if host.has(Quirk::EndsAtFullBuffer) {
        out.flush();
    }
    out.check()?;
    if out.is_trial() {
        return Err(Fault::CountRefused);
    }
    host.store_count(format, target, out.written())
}
