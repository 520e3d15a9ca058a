//! The loop that runs every call: literal text, then a conversion, until the format ends.

use crate::args::{Arguments, Index, fetch, read_stars, with_index};
use crate::fault::Fault;
use crate::features::POSITIONAL;
use crate::host::{Host, Unknown};
use crate::parse::Directive;
use crate::shortcuts::{self, Convert};
use crate::syntax::{Input, Spec};
use crate::value::Value;
use crate::writer::Writer;

/// Takes the pieces of a format, in order. Most visitors write them to `out`.
pub trait Visitor<'a> {
    /// Takes the text before the next `%`, which may be empty, and moves `text` past it.
    fn literal<'f>(&mut self, out: &mut Writer<'_>, text: &mut impl Input<'f>)
    -> Result<(), Fault>;

    /// Takes one conversion and its value.
    fn field(&mut self, out: &mut Writer<'_>, spec: &Spec, value: Value<'a>) -> Result<(), Fault>;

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
    let mut walk = Walk::new(host, args, visitor);
    if walk.start(out, format, None)? == Stop::AtPosition && POSITIONAL {
        // The call below needs the address of a `Walk`. It gets a new one, so that the loop above
        // can keep its own in registers.
        let walk = Walk { echoes_unfinished: true, ..walk };
        return out.with_copy(|out| walk.continue_by_position(out, format, first));
    }
    Ok(())
}

/// Where the loop has stopped.
#[derive(PartialEq)]
enum Stop {
    AtEnd,
    AtPosition,
}

/// The state of one call.
pub struct Walk<H, A, V> {
    host: H,
    pub args: A,
    pub visitor: V,
    /// A format that ends inside a conversion is an error at first. After a position or an unknown
    /// conversion, such an ending is echoed instead.
    echoes_unfinished: bool,
}

impl<'a, H: Host, A: Arguments<'a>, V: Visitor<'a>> Walk<H, A, V> {
    #[inline]
    pub fn new(host: H, args: A, visitor: V) -> Self {
        Self { host, args, visitor, echoes_unfinished: false }
    }

    /// The loop. Arguments are taken in order, unless there is an `index` of their positions. If it
    /// meets an `n$` without an index, it stops before that conversion.
    #[inline(always)]
    fn run<'f, I: Input<'f>>(
        &mut self,
        out: &mut Writer<'_>,
        mut text: I,
        mut index: Option<&mut Index<'_, A::Mark>>,
    ) -> Result<Stop, Fault> {
        let host = self.host;
        loop {
            self.visitor.enter(out, text.address())?;
            self.visitor.literal(out, &mut text)?;

            self.visitor.enter(out, text.address())?;
            if !text.eat(b'%') {
                return Ok(Stop::AtEnd);
            }
            if index.is_none() && shortcuts::without_options(self, out, host, &mut text)? {
                continue;
            }

            let directive = &mut { Directive::BLANK };
            shortcuts::parse(host, &mut text, directive)?;
            if index.is_none() && directive.is_positional() {
                return Ok(Stop::AtPosition);
            }
            read_stars(host, &mut self.args, directive, |args, source| {
                if let Some(index) = &mut index {
                    index.select(args, source);
                }
            })?;
            shortcuts::by_kind(self, out, &mut directive.spec)?;
        }
    }

    /// Builds the index that the first `n$` needs, and goes on from there. `first` is the place of
    /// the first argument.
    #[cold]
    #[inline(never)]
    fn continue_by_position<'f, I: Input<'f>>(
        mut self,
        out: &mut Writer<'_>,
        format: I,
        first: A::Mark,
    ) -> Result<(), Fault> {
        let host = self.host;
        host.check_positions(format)?;
        let run = |index: &mut Index<'_, _>, rest| self.start(out, rest, Some(index)).map(drop);
        with_index::<A, _, _>(host, format, first, run)
            .unwrap_or_else(|(fault, address)| self.visitor.enter(out, address).and(Err(fault)))
    }

    /// Starts the loop. The compiler may make two copies of it, so that a format without positions
    /// does not pay for the tests of `index`.
    #[inline]
    fn start<'f, I: Input<'f>>(
        &mut self,
        out: &mut Writer<'_>,
        text: I,
        index: Option<&mut Index<'_, A::Mark>>,
    ) -> Result<Stop, Fault> {
        shortcuts::specialized(move || self.run(out, text, index))
    }
}

impl<'a, H: Host, A: Arguments<'a>, V: Visitor<'a>> Convert for Walk<H, A, V> {
    /// Reads the value of one conversion, and gives it to the visitor.
    #[inline(always)]
    fn convert(&mut self, out: &mut Writer<'_>, spec: &mut Spec) -> Result<(), Fault> {
        let value = fetch(self.host, &mut self.args, spec)?;
        if let Value::Unknown = value {
            // The letter is 0 where the format ends inside the conversion.
            self.echoes_unfinished |= spec.letter != 0;
            match self.host.unknown(spec.letter) {
                Unknown::Echo if self.echoes_unfinished => {}
                Unknown::Letter => {}
                Unknown::Echo | Unknown::Reject => return Err(Fault::InvalidFormat),
            }
        }
        self.visitor.field(out, spec, value)
    }
}
