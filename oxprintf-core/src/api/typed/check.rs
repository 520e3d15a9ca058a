//! Checks a translation against the format that it stands for.

use super::arg_type::ArgType;
use super::error::{Culprit, Error};
use super::strict::AsFormat;
use crate::fault::Fault;
use crate::host::Portable;
use crate::parse::{ArgumentType, Kind, directives};

/// Arguments are compared this many at a time, which needs no heap.
const BATCH: usize = 256;

/// Succeeds if `suspect` can print whatever arguments `trusted` can, as `ox_fmtcheck` asks in C. It may
/// reorder them and leave any out. Widths are not compared, so print it with a
/// [`limit`](super::Options::limit).
///
/// ```
/// use oxprintf_core::typed::{self, ErrorKind};
///
/// assert!(typed::check("eine Datei in %2$s", "%d files in %s").is_ok());
/// let error = typed::check("%s Dateien", "%d files").unwrap_err();
/// assert_eq!((error.kind(), error.argument()), (ErrorKind::WrongType, Some(0)));
/// ```
///
/// The error is at its place in `suspect`, or in `trusted` if that is not valid itself.
pub fn check(suspect: impl AsFormat, trusted: impl AsFormat) -> Result<(), Error> {
    check_texts(suspect.text(), trusted.text())
}

fn check_texts(suspect: &[u8], trusted: &[u8]) -> Result<(), Error> {
    let has_errno =
        directives(Portable, trusted).any(|it| it.1.is_ok_and(|it| it.spec.kind == Kind::Errno));
    let mut first = 0;
    loop {
        let (mut types, mut count) = ([ArgType::Unused; BATCH], 0);
        each_argument(trusted, true, |index, kind| {
            count = count.max(index + 1);
            // Only an integer suits both a `%c` and a `%d`.
            if let Some(known @ (ArgType::Unused | ArgType::Char)) =
                types.get_mut(index.wrapping_sub(first))
            {
                *known = kind;
            }
            Ok(())
        })?;
        each_argument(suspect, has_errno, |index, kind| {
            match types.get(index.wrapping_sub(first)) {
                _ if index >= count => Err((Fault::MissingArgument, None)),
                Some(&known) if known != kind => Err((Fault::WrongType, Some(known))),
                _ => Ok(()),
            }
        })?;
        first += BATCH;
        if first >= count {
            return Ok(());
        }
    }
}

/// Gives `take` the index and the type of each use of an argument. Its error has the type that is given.
fn each_argument(
    format: &[u8],
    allows_errno: bool,
    mut take: impl FnMut(usize, ArgType) -> Result<(), (Fault, Option<ArgType>)>,
) -> Result<(), Error> {
    let mut unnumbered = 0;
    for (at_percent, directive) in directives(Portable, format) {
        let error = |kind| Error::at(kind, format.len() - at_percent.len());
        let directive = directive.map_err(error)?;
        match directive.spec.kind {
            Kind::Unknown => return Err(error(Fault::InvalidFormat)),
            Kind::Errno if !allows_errno => return Err(error(Fault::Unsupported)),
            _ => {}
        }
        for (source, taken) in directive.arguments().into_iter().flatten() {
            let (index, kind) =
                (source.index_or_next(&mut unnumbered), class(taken).map_err(error)?);
            take(index, kind).map_err(|(fault, given)| {
                error(fault).blaming(Some(Culprit { index, expected: Some(kind), given }))
            })?;
        }
    }
    Ok(())
}

/// One type for all conversions that take the same values.
fn class(taken: ArgumentType) -> Result<ArgType, Fault> {
    match taken {
        ArgumentType::Unsigned(_) => Ok(ArgType::Int),
        ArgumentType::LongDouble => Ok(ArgType::LongDouble),
        _ => ArgType::of(taken),
    }
}
