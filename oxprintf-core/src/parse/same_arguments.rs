//! Compares the argument types that two formats take.

use super::dialect::Dialect;
use super::directive::{ArgumentType, MAX_POSITION};
use super::directives::directives;
use super::input::Input;
use super::may_count::may_count;
use super::spec::{Kind, Length};

/// Arguments are compared this many at a time, which keeps the stack small.
const BATCH: usize = 256;

/// A format that cannot be vouched for.
struct Unsound;

/// Gives one type for all those that C passes alike, such as `char`, `short` and `int`. The pointer
/// of a `%n` is never sound.
fn as_passed(taken: ArgumentType) -> Result<ArgumentType, Unsound> {
    use ArgumentType::*;
    Ok(match taken {
        Star | Char => Signed(Length::Int),
        Signed(length) | Unsigned(length) => Signed(match length {
            Length::Char | Length::Short => Length::Int,
            Length::LongDouble => Length::LongLong,
            _ => length,
        }),
        WideChar | Double | LongDouble | Pointer | String | WideString | CountedString
        | CountedWideString => taken,
        Count => return Err(Unsound),
    })
}

/// The types of the arguments from `first` on, and how many arguments there are in all.
struct Signature {
    types: [Option<ArgumentType>; BATCH],
    count: usize,
}

impl Signature {
    fn is_start_of(&self, all: &Self) -> bool {
        let mut pairs = self.types.iter().zip(&all.types);
        self.count <= all.count && pairs.all(|(own, other)| own.is_none() || own == other)
    }
}

#[inline(never)]
fn signature<'f>(
    host: impl Dialect,
    format: impl Input<'f>,
    first: usize,
) -> Result<Signature, Unsound> {
    let (mut types, mut count) = ([None; BATCH], 0);
    let (mut unnumbered, mut has_position) = (0, false);
    for (mut start, directive) in directives(host, format) {
        let directive = directive.map_err(|_| Unsound)?;
        // An unknown letter may be a registered conversion, which can take anything.
        let is_unknown = directive.spec.kind == Kind::Unknown;
        let has_value = ArgumentType::of(&directive.spec).is_some();
        // C has only `%%`. With more between the two, a library may start a conversion at the second.
        start.advance();
        let is_odd_percent = directive.spec.kind == Kind::Percent && start.peek() != b'%';
        if is_unknown || is_odd_percent || (!has_value && directive.value.is_given()) {
            return Err(Unsound);
        }
        has_position |= directive.is_positional();
        for (source, taken) in directive.arguments().into_iter().flatten() {
            let (index, taken) = (source.index_or_next(&mut unnumbered), as_passed(taken)?);
            count = count.max(index + 1);
            let earlier = types.get_mut(index.wrapping_sub(first)).and_then(|it| it.replace(taken));
            if earlier.is_some_and(|earlier| earlier != taken) {
                return Err(Unsound);
            }
        }
    }
    let has_gap = types.iter().take(count.saturating_sub(first)).any(Option::is_none);
    if has_gap || (has_position && unnumbered != 0) || count > MAX_POSITION {
        return Err(Unsound);
    }
    Ok(Signature { types, count })
}

/// Whether `suspect` is sound and takes the same argument types as `trusted`, though it may stop
/// before the last ones. `None` means that `trusted` is not sound itself.
///
/// A sound format is valid and has no `%n`, for any C library. If it uses positions, it uses them
/// everywhere, leaves no gap, and gives each argument one type.
pub fn same_arguments<'f, I: Input<'f>>(
    host: impl Dialect,
    suspect: I,
    trusted: I,
) -> Option<bool> {
    let mut first = 0;
    loop {
        let expected = signature(host, trusted, first).ok()?;
        if !signature(host, suspect, first).is_ok_and(|found| found.is_start_of(&expected)) {
            return Some(false);
        }
        first += BATCH;
        if first >= expected.count {
            return Some(!may_count(suspect.rest().iter().copied(), |_| false));
        }
    }
}
