//! Prints a format that was parsed earlier, with the loop's own fetching and converters.

use super::strict::{Progress, Strict, TypedPrinter};
use crate::args::{Arg, Arguments, SliceArguments, read_stars};
use crate::bytes::BLOCK;
use crate::engine::{Visitor, Walk};
use crate::fault::Fault;
use crate::parse::{Directive, Kind, Source, Spec};
use crate::writer::Writer;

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

/// Writes a format that was parsed earlier. Each kind of sink has its own copy, since a shared one
/// is a fifth slower.
#[inline(always)]
pub fn replay(
    out: &mut Writer<'_>,
    host: Strict<'_>,
    steps: &[Step],
    args: &[Arg<'_>],
    progress: &mut Progress,
) -> Result<(), Fault> {
    let mut walk = Walk::new(host, SliceArguments::new(args), TypedPrinter::new(host, progress));
    for Step { literal: (block, length), places, conversion } in steps {
        if *length != 0 {
            walk.visitor.enter(out, places[0])?;
            out.reserve();
            out.store(*block, *length);
        }
        walk.visitor.enter(out, places[1])?;
        let mut spec = match *conversion {
            Conversion::None => continue,
            Conversion::String => {
                walk.convert(out, &mut Spec::bare(Kind::String, b's'))?;
                continue;
            }
            Conversion::Decimal => {
                walk.convert(out, &mut Spec::bare(Kind::Signed, b'd'))?;
                continue;
            }
            Conversion::Simple(spec) => spec,
            Conversion::Other(mut directive) => {
                let select = |args: &mut SliceArguments<'_, '_>, source: Source| {
                    args.seek(source.index().unwrap_or(0));
                };
                read_stars(host, &mut walk.args, &mut directive, Some(select))?;
                directive.spec
            }
        };
        walk.by_kind(out, &mut spec)?;
    }
    walk.visitor.enter(out, 0)
}
