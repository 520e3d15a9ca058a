//! The rules that the `_p` functions have for positions.

use oxprintf_core::internal::{ArgumentType, Host, Input, Kind, Length, directives};

/// `_ARGMAX`.
const MOST_ARGUMENTS: usize = 100;

/// Whether two conversions may share an argument. Of integers, only the size counts.
fn are_compatible(first: ArgumentType, second: ArgumentType) -> bool {
    use ArgumentType::{Double, LongDouble, Signed, Star, Unsigned};
    let size = |taken| match taken {
        Star => Some(Length::Int.size()),
        Signed(length) | Unsigned(length) => Some(length.size()),
        _ => None,
    };
    first == second
        || size(first).is_some_and(|it| Some(it) == size(second))
        || matches!((first, second), (Double, LongDouble) | (LongDouble, Double))
}

/// Whether every argument has a position and one type, and none is left out.
#[inline(never)]
pub fn are_valid<'f>(host: impl Host, format: impl Input<'f>) -> bool {
    let mut types = [None; MOST_ARGUMENTS];
    let all_fit = directives(host, format).all(|(_, directive)| {
        let Some(directive) = directive.ok().filter(|it| it.spec.kind != Kind::Unknown) else {
            return false;
        };
        directive.arguments().into_iter().flatten().all(|(source, taken)| {
            let earlier = source.index().and_then(|index| types.get_mut(index));
            earlier.is_some_and(|earlier| are_compatible(*earlier.get_or_insert(taken), taken))
        })
    });
    all_fit && types.is_sorted_by_key(Option::is_none)
}
