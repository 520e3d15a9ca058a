//! The one way to look at a format without printing it.

use super::directive::Directive;
use super::parser::parse;
use crate::fault::Fault;
use crate::host::Host;
use crate::syntax::Input;

/// The directives of `format`, in order, as `host` reads them.
#[inline]
pub fn directives<'f, H: Host, I: Input<'f>>(host: H, format: I) -> Directives<H, I> {
    Directives { host, rest: format }
}

/// Gives the place of each `%`, and the directive that starts there or why it is not valid.
pub struct Directives<H, I> {
    host: H,
    /// The text after the last directive. A caller that knows more syntax may move it.
    pub rest: I,
}

impl<'f, H: Host, I: Input<'f>> Directives<H, I> {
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

impl<'f, H: Host, I: Input<'f>> Iterator for Directives<H, I> {
    type Item = (I, Result<Directive, Fault>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut directive = Directive::blank();
        let (at_percent, result) = self.next_into(&mut directive)?;
        Some((at_percent, result.map(|()| directive)))
    }
}
