//! What `head` offers, for a build in which the loop writes the whole format.

use super::print::write_format;
use crate::args::Arguments;
use crate::host::Host;
use crate::parse::CText;
use crate::writer::{Buffer, Foreign, Outcome, Sink, Writer, veto};

/// Writes `format` to `sink`, as [`Writer::run_staged`] would with the veto of `suspect`.
#[inline(always)]
pub fn write_staged<'a, const SIZE: usize>(
    sink: &mut (impl Sink + Clone),
    suspect: Option<impl Foreign>,
    host: impl Host,
    format: CText<'a>,
    args: impl Arguments<'a>,
) -> Outcome {
    Writer::run_staged::<SIZE>(sink, veto(&suspect), |out| write_format(out, host, format, args))
}

/// The same for a buffer.
#[inline(always)]
pub fn write_into<'a>(
    buffer: &mut Buffer<'_>,
    suspect: Option<impl Foreign>,
    host: impl Host,
    format: CText<'a>,
    args: impl Arguments<'a>,
) -> Outcome {
    Writer::run_into(
        buffer,
        veto(&suspect),
        #[inline(always)]
        |out| write_format(out, host, format, args),
    )
}
