//! How the small build gets from a `%` to a converter: with no shortcuts, and a small frame.

use super::visit::{Visitor, Walk};
use crate::args::Arguments;
pub use crate::convert::general as write_value;
use crate::fault::Fault;
use crate::host::Host;
pub use crate::parse::parse;
use crate::parse::{Input, Spec};
use crate::writer::Writer;

impl<'a, H: Host, A: Arguments<'a>, V: Visitor<'a>> Walk<H, A, V> {
    /// Always declines.
    #[inline]
    pub fn without_options<I>(&mut self, _: &mut Writer<'_>, _: &mut I) -> Result<bool, Fault> {
        Ok(false)
    }

    /// Converts `spec`.
    #[inline]
    pub fn by_kind(&mut self, out: &mut Writer<'_>, spec: &mut Spec) -> Result<(), Fault> {
        if spec.kind.is_rare() { self.rare(out, spec) } else { self.convert(out, spec) }
    }

    /// Out of line, so that the loop needs no stack for these. The test drops the code for all others.
    #[inline(never)]
    fn rare(&mut self, out: &mut Writer<'_>, spec: &mut Spec) -> Result<(), Fault> {
        if spec.kind.is_rare() { self.convert(out, spec) } else { Ok(()) }
    }
}

/// Writes the text before the next `%`, and moves `format` past it.
#[inline]
pub fn write_literal<'f>(out: &mut Writer<'_>, format: &mut impl Input<'f>) {
    while !format.is_at_stop() {
        let byte = format.peek();
        format.advance();
        out.put(byte);
    }
}
