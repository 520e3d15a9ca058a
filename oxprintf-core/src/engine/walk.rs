//! The loop that runs every call: literal text, then a conversion, until the format ends.

use super::build;
use super::visit::{Visitor, Walk};
use crate::args::{Arguments, Index, read_stars, with_index};
use crate::fault::Fault;
use crate::features::POSITIONAL;
use crate::host::Host;
use crate::parse::{Directive, Input, is_foreign};
use crate::writer::Writer;

/// Gives all of `format`, with values from `args`, to `visitor`.
#[inline(always)]
pub fn walk<'a, 'f>(
    out: &mut Writer<'_>,
    host: impl Host,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
    visitor: impl Visitor<'a>,
) -> Result<(), Fault> {
    walk_on(out, host, &Progress { format, first: args.place(), rest: format }, args, visitor)
}

/// How far a call has come.
pub struct Progress<I, M> {
    pub format: I,
    /// The place of the first argument.
    pub first: M,
    /// The part of the format that is still to do.
    pub rest: I,
}

/// [`walk`] for a call that has begun.
#[inline(always)]
pub fn walk_on<'a, 'f, A: Arguments<'a>>(
    out: &mut Writer<'_>,
    host: impl Host,
    progress: &Progress<impl Input<'f>, A::Mark>,
    args: A,
    visitor: impl Visitor<'a>,
) -> Result<(), Fault> {
    let (mut args, visitor) = {
        let mut walk = Walk::new(host, args, visitor);
        let result = walk.loop_over(out, progress.rest, None);
        if !(POSITIONAL && walk.needs_index) {
            return result.map_err(|fault| walk.give_up(fault, progress.format, progress.first));
        }
        // If the call below got the address of this `Walk`, that could not stay in registers.
        (walk.args, walk.visitor)
    };
    args.seek(progress.first);
    out.with_copy(
        #[inline(always)]
        move |out| continue_by_position(out, host, progress.format, args, visitor),
    )
}

/// Builds the index that the first `n$` needs, and goes on from there. `args` is at the first
/// argument.
#[cold]
#[inline(never)]
fn continue_by_position<'a, 'f, A: Arguments<'a>>(
    out: &mut Writer<'_>,
    host: impl Host,
    format: impl Input<'f>,
    args: A,
    visitor: impl Visitor<'a>,
) -> Result<(), Fault> {
    host.check_positions(format)?;
    let first = args.place();
    let walk = &mut Walk { echoes_unfinished: true, ..Walk::new(host, args, visitor) };
    let result = with_index::<A, _>(host, format, first, |index| match index {
        Ok((index, rest)) => walk.loop_over(out, rest, Some(index)),
        Err((fault, address)) => walk.visitor.enter(out, address).and(Err(fault)),
    });
    result.map_err(|fault| walk.give_up(fault, format, first))
}

impl<'a, H: Host, A: Arguments<'a>, V: Visitor<'a>> Walk<H, A, V> {
    /// Whatever stopped a foreign format, the host starts it again.
    #[inline]
    fn give_up<'f>(&mut self, fault: Fault, format: impl Input<'f>, first: A::Mark) -> Fault {
        if !(H::MAY_FORWARD && is_foreign(self.host, format)) {
            return fault;
        }
        self.args.seek(first);
        Fault::Foreign
    }

    /// The loop. Arguments are taken in order, unless there is an `index` of their positions. If it
    /// meets an `n$` without an index, it stops before that conversion.
    ///
    /// Inlined, a format without positions does not pay for the tests of `index`. Where flash is
    /// scarce, the two callers share one copy: that saves the fast build 5 KB.
    #[cfg_attr(any(feature = "small", target_os = "none"), inline(never))]
    #[cfg_attr(not(any(feature = "small", target_os = "none")), inline(always))]
    fn loop_over<'f, I: Input<'f>>(
        &mut self,
        out: &mut Writer<'_>,
        mut text: I,
        mut index: Option<&mut Index<'_, A::Mark>>,
    ) -> Result<(), Fault> {
        let host = self.host;
        loop {
            self.visitor.enter(out, text.address())?;
            self.visitor.literal(out, &mut text)?;

            self.visitor.enter(out, text.address())?;
            if !text.eat(b'%') {
                return Ok(());
            }
            if index.is_none() && self.without_options(out, &mut text)? {
                continue;
            }

            let directive = &mut Directive::blank();
            build::parse(host, &mut text, directive)?;
            if index.is_some() || !directive.is_simple() {
                if index.is_none() && directive.is_positional() {
                    self.needs_index = true;
                    return Ok(());
                }
                let select = index
                    .as_mut()
                    .filter(|_| POSITIONAL)
                    .map(|index| |args: &mut A, source| index.select(args, source));
                read_stars(host, &mut self.args, directive, select)?;
            }
            self.by_kind(out, &mut directive.spec)?;
        }
    }
}
