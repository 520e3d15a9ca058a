//! No shortcuts, and a loop with a small frame.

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
    if spec.kind.is_rare() { rare(walk, out, spec) } else { walk.convert(out, spec) }
}

/// Out of line, so that the loop needs no stack for these. The test drops the code for all others.
#[inline(never)]
fn rare(walk: &mut impl Convert, out: &mut Writer<'_>, spec: &mut Spec) -> Result<(), Fault> {
    if spec.kind.is_rare() { walk.convert(out, spec) } else { Ok(()) }
}

/// Runs `job` on the other arguments. All callers share its code.
#[inline(never)]
pub fn specialized<A, B, C, D, R>(a: A, b: B, c: C, d: D, job: impl FnOnce(A, B, C, D) -> R) -> R {
    job(a, b, c, d)
}
