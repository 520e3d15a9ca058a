//! The rules that the `_p` functions have for positions.

use oxprintf_core::engine::{Dialect, Directive, Input, Kind, Length, Source, Spec, inspect};

/// `_ARGMAX`.
const MOST_ARGUMENTS: usize = 100;

/// Two conversions can share an argument only if this is the same for both.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Integer(u8),
    Text(Kind, Length),
    Other(Kind),
}

impl Use {
    const STAR: Self = Self::Integer(4);

    fn of(spec: &Spec) -> Option<Self> {
        Some(match spec.kind {
            Kind::Percent => return None,
            kind if kind.is_integer() => Self::Integer(spec.length.size() as u8),
            Kind::String | Kind::WideString | Kind::CountedString => {
                Self::Text(spec.kind, spec.length)
            }
            kind => Self::Other(kind),
        })
    }
}

/// Whether every argument has a position and one type, and none is left out.
#[inline(never)]
pub fn are_valid<'f>(dialect: impl Dialect, mut text: impl Input<'f>) -> bool {
    let mut uses = [None; MOST_ARGUMENTS];
    while text.skip_literal() {
        let directive = &mut { Directive::BLANK };
        let record = |source: Source, usage: Use| {
            let earlier = source.index().and_then(|index| uses.get_mut(index)).ok_or(())?;
            (*earlier.get_or_insert(usage) == usage).then_some(()).ok_or(())
        };
        if inspect(dialect, &mut text, directive).is_err()
            || directive.spec.kind == Kind::Unknown
            || directive.each_argument(Use::STAR, Use::of(&directive.spec), record).is_err()
        {
            return false;
        }
    }
    uses.is_sorted_by_key(Option::is_none)
}
