//! The commonest conversions. Each gets its own copy of `convert`, in which its kind and perhaps
//! its options are constants, so that the code for all others drops out.

use crate::fault::Fault;
use crate::host::{Host, Quirk};
use crate::parse::{Directive, ending};
use crate::shortcuts::Convert;
use crate::syntax::{Input, Kind, Role, Spec};
use crate::writer::Writer;

/// Gives the conversion after a `%` to `walk` and returns true, if it has no options.
#[inline(always)]
pub fn without_options<'f>(
    walk: &mut impl Convert,
    out: &mut Writer<'_>,
    host: impl Host,
    text: &mut impl Input<'f>,
) -> Result<bool, Fault> {
    let mut eat = |letter| text.peek() == letter && !host.is_registered(letter) && text.eat(letter);
    if !host.has(Quirk::WideStringsByDefault) && eat(b's') {
        walk.convert(out, &mut Spec::bare(Kind::String, b's'))?;
    } else if eat(b'd') {
        walk.convert(out, &mut Spec::bare(Kind::Signed, b'd'))?;
    } else if eat(b'u') {
        walk.convert(out, &mut Spec::bare(Kind::Unsigned, b'u'))?;
    } else if let role = host.grammar().role(text.peek())
        && !matches!(role, Role::Flag(_) | Role::Amount)
    {
        let spec = &mut Directive::blank().spec;
        ending(host, text, role, spec)?;
        by_kind(walk, out, spec)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// Gives `spec` to `walk`. The branches differ only in which kind the compiler knows it to be.
#[inline(always)]
pub fn by_kind(
    walk: &mut impl Convert,
    out: &mut Writer<'_>,
    spec: &mut Spec,
) -> Result<(), Fault> {
    if spec.kind == Kind::Unsigned {
        walk.convert(out, &mut Spec { kind: Kind::Unsigned, ..*spec })
    } else if spec.kind == Kind::Signed {
        walk.convert(out, &mut Spec { kind: Kind::Signed, ..*spec })
    } else if spec.kind == Kind::Hexadecimal {
        walk.convert(out, &mut Spec { kind: Kind::Hexadecimal, ..*spec })
    } else {
        walk.convert(out, spec)
    }
}
