//! The one way to look at a format without printing it.

use super::dialect::{Dialect, Unknown};
use super::directive::Directive;
use super::input::Input;
use super::parser::parse;
use super::spec::Kind;
use crate::fault::Fault;

/// The directives of `format`, in order, as `host` reads them.
#[inline]
pub fn directives<'f, H: Dialect, I: Input<'f>>(host: H, format: I) -> Directives<H, I> {
    Directives { host, rest: format }
}

/// Gives the place of each `%`, and the directive that starts there or why it is not valid.
pub struct Directives<H, I> {
    host: H,
    /// The text after the last directive. A caller that knows more syntax may move it.
    pub rest: I,
}

impl<'f, H: Dialect, I: Input<'f>> Directives<H, I> {
    /// The next item, with its directive left in the blank one that the caller gives.
    #[inline(always)]
    pub fn next_into(&mut self, directive: &mut Directive) -> Option<(I, Result<(), Fault>)> {
        self.rest.skip_literal();
        let at_percent = self.rest;
        if !self.rest.eat(b'%') {
            return None;
        }
        Some((at_percent, parse(self.host, &mut self.rest, directive)))
    }
}

impl<'f, H: Dialect, I: Input<'f>> Iterator for Directives<H, I> {
    type Item = (I, Result<Directive, Fault>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut directive = Directive::blank();
        let (at_percent, result) = self.next_into(&mut directive)?;
        Some((at_percent, result.map(|()| directive)))
    }
}

/// Whether `format` has a conversion that only the host's own printf can print.
///
/// Asking that first would parse every format twice. So the loop just starts, and gives up when it
/// meets such a conversion. A short text has not left its stage by then. This is asked only before a
/// longer one does, or after a failure.
#[inline(never)]
pub fn is_foreign<'f>(host: impl Dialect, format: impl Input<'f>) -> bool {
    let mut all = directives(host, format);
    while let directive = &mut Directive::blank()
        && let Some((_, parsed)) = all.next_into(directive)
    {
        if parsed.is_ok() && directive.spec.kind == Kind::Unknown {
            return host.unknown(directive.spec.letter) == Unknown::Forward;
        }
    }
    false
}
