//! The loop that runs every call: literal text, then a conversion, until the format ends.

use super::foreign::is_foreign;
use crate::args::{Arguments, Index, fetch, read_stars, with_index};
use crate::fault::Fault;
use crate::features::POSITIONAL;
use crate::host::{Host, Unknown};
use crate::parse::Directive;
use crate::shortcuts::{self, Convert};
use crate::syntax::{Input, Spec};
use crate::value::{RustValue, Value};
use crate::writer::Writer;

/// Takes the pieces of a format, in order. Most visitors write them to `out`.
pub trait Visitor<'a> {
    /// Takes the text before the next `%`, which may be empty, and moves `text` past it.
    fn literal<'f>(&mut self, out: &mut Writer<'_>, text: &mut impl Input<'f>)
    -> Result<(), Fault>;

    /// Takes one conversion and its value.
    fn field(
        &mut self,
        out: &mut Writer<'_>,
        spec: &mut Spec,
        value: Value<'a>,
    ) -> Result<(), Fault>;

    /// The same for a value that only typed arguments give.
    fn rust_field(&mut self, _: &mut Writer<'_>, _: &Spec, _: RustValue<'a>) -> Result<(), Fault> {
        Err(Fault::Unsupported)
    }

    /// Called with the address in the format of each piece, before it is dealt with. It is for a
    /// visitor that reports where a call failed.
    #[inline]
    fn enter(&mut self, _out: &Writer<'_>, _address: usize) -> Result<(), Fault> {
        Ok(())
    }
}

/// Gives all of `format`, with values from `args`, to `visitor`.
#[inline(always)]
pub fn walk<'a, 'f>(
    out: &mut Writer<'_>,
    host: impl Host,
    format: impl Input<'f>,
    args: impl Arguments<'a>,
    visitor: impl Visitor<'a>,
) -> Result<(), Fault> {
    let first = args.place();
    let (mut args, visitor) = {
        let mut walk = Walk::new(host, args, visitor);
        let result = walk.start(out, format, None);
        if !(POSITIONAL && walk.needs_index) {
            return result.map_err(|fault| walk.give_up(fault, format, first));
        }
        // If the call below got the address of this `Walk`, that could not stay in registers.
        (walk.args, walk.visitor)
    };
    args.seek(first);
    out.with_copy(
        #[inline(always)]
        move |out| continue_by_position(out, host, format, args, visitor),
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
        Ok((index, rest)) => walk.start(out, rest, Some(index)),
        Err((fault, address)) => walk.visitor.enter(out, address).and(Err(fault)),
    });
    result.map_err(|fault| walk.give_up(fault, format, first))
}

/// The state of one call.
pub struct Walk<H, A, V> {
    host: H,
    pub args: A,
    pub visitor: V,
    /// A format that ends inside a conversion is an error at first. After a position or an unknown
    /// conversion, such an ending is echoed instead.
    echoes_unfinished: bool,
    /// The loop has stopped before an `n$`.
    needs_index: bool,
}

impl<'a, H: Host, A: Arguments<'a>, V: Visitor<'a>> Walk<H, A, V> {
    #[inline]
    pub fn new(host: H, args: A, visitor: V) -> Self {
        Self { host, args, visitor, echoes_unfinished: false, needs_index: false }
    }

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
    #[inline(always)]
    fn run<'f, I: Input<'f>>(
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
            if index.is_none() && shortcuts::without_options(self, out, host, &mut text)? {
                continue;
            }

            let directive = &mut Directive::blank();
            shortcuts::parse(host, &mut text, directive)?;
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
            shortcuts::by_kind(self, out, &mut directive.spec)?;
        }
    }

    /// Starts the loop. The fast build has two copies of it, so that a format without positions
    /// does not pay for the tests of `index`.
    #[inline(always)]
    fn start<'f, I: Input<'f>>(
        &mut self,
        out: &mut Writer<'_>,
        text: I,
        index: Option<&mut Index<'_, A::Mark>>,
    ) -> Result<(), Fault> {
        shortcuts::specialized(
            self,
            out,
            text,
            index,
            #[inline(always)]
            |walk, out, text, index| walk.run(out, text, index),
        )
    }
}

impl<'a, H: Host, A: Arguments<'a>, V: Visitor<'a>> Convert for Walk<H, A, V> {
    /// Reads the value of one conversion, and gives it to the visitor.
    #[inline(always)]
    fn convert(&mut self, out: &mut Writer<'_>, spec: &mut Spec) -> Result<(), Fault> {
        if A::ARE_TYPED
            && let Some(value) = self.args.rust_value(spec)
        {
            let spec = &spec.copied();
            return out.with_copy(|out| self.visitor.rust_field(out, spec, value));
        }
        let value = fetch(self.host, &mut self.args, spec)?;
        if let Value::Unknown = value {
            // The letter is 0 where the format ends inside the conversion.
            self.echoes_unfinished |= spec.letter != 0;
            match self.host.unknown(spec.letter) {
                Unknown::Echo if self.echoes_unfinished => {}
                Unknown::Letter => {}
                _ => return Err(Fault::InvalidFormat),
            }
        }
        self.visitor.field(out, spec, value)
    }
}
