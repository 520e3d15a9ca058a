//! Prints a format that was parsed earlier, with the walk's own fetching and converters.

#![forbid(unsafe_code)]

use crate::args::Arguments;
use crate::bytes::BLOCK;
use crate::convert::Base;
use crate::fault::Fault;
use crate::host::Host;
use crate::parse::Directive;
use crate::print::{Printer, Watch};
use crate::sink::{Cursor, Output};
use crate::spec::{Kind, Spec};
use crate::walk::{Visitor, Walk};

/// Literal text, and the conversion after it, as they were parsed earlier.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// A block that starts with the text, and its length.
    pub literal: ([u8; BLOCK], usize),
    /// The offsets of the text and of what follows it.
    pub places: [usize; 2],
    pub conversion: Conversion,
}

#[derive(Clone, Copy, Debug)]
pub enum Conversion {
    None,
    /// The next argument, by a `%s` or a `%d` with no options.
    String,
    Decimal,
    /// The next argument.
    Simple(Spec),
    /// Any conversion. Each of its arguments has a position.
    Other(Directive),
}

/// Writes a format that was parsed earlier.
#[inline]
pub fn replay<'a>(
    out: &mut Output<'_>,
    host: impl Host,
    steps: &[Step],
    args: impl Arguments<'a, Mark = usize>,
    watch: impl Watch,
) -> Result<(), Fault> {
    let format: &[u8] = &[];
    let mut walk =
        Walk::new(host, format, args, Printer { out: Cursor::new(out), host, format, watch });
    let result =
        steps.iter().try_for_each(|Step { literal: (block, length), places, conversion }| {
            if *length != 0 {
                walk.visitor.reach(places[0])?;
                walk.visitor.out.store(*block, *length);
            }
            walk.visitor.reach(places[1])?;
            let mut resolved;
            let spec = match conversion {
                Conversion::None => return Ok(()),
                Conversion::String => return walk.string(&Spec::bare(Kind::String, b's')),
                Conversion::Decimal => {
                    return walk.integer(&Spec::bare(Kind::Signed, b'd'), Base::Decimal);
                }
                Conversion::Simple(spec) => spec,
                Conversion::Other(directive) => {
                    resolved = *directive;
                    walk.resolve(&mut resolved, |args, source| {
                        args.seek(source.index().unwrap_or(0))
                    })?;
                    &resolved.spec
                }
            };
            walk.fetch::<false>(spec)
        });
    walk.visitor.leave();
    result.and_then(|()| walk.visitor.reach(0))
}
