//! No shortcuts.

pub use crate::convert::field;
use crate::fault::Fault;
use crate::host::Host;
pub use crate::parse::parse;
use crate::shortcuts::Convert;
use crate::syntax::{Input, Spec};
use crate::writer::Writer;

/// Writes the text before the next `%`, and moves `format` past it.
#[inline]
pub fn literal<'f>(out: &mut Writer<'_>, format: &mut impl Input<'f>) {
    while !format.is_at_stop() {
        let byte = format.peek();
        format.advance();
        out.put(byte);
    }
}

/// Always declines.
#[inline]
pub fn without_options<'f>(
    _: &mut impl Convert,
    _: &mut Writer<'_>,
    _: impl Host,
    _: &mut impl Input<'f>,
) -> Result<bool, Fault> {
    Ok(false)
}

/// Gives `spec` to `walk`.
#[inline]
pub fn by_kind(
    walk: &mut impl Convert,
    out: &mut Writer<'_>,
    spec: &mut Spec,
) -> Result<(), Fault> {
    walk.convert(out, spec)
}

/// Runs `job`. All callers share its code.
#[inline]
pub fn specialized<R>(job: impl FnOnce() -> R) -> R {
    job()
}
