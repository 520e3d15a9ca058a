//! The rules that the `_p` functions have for positions, which they check before any output.

use oxprintf_core::engine::{Directive, Input, Kind, Length, Source, Spec, inspect};

use crate::face::Face;
use crate::host::Libc;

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

    fn of(spec: &Spec) -> Self {
        match spec.kind {
            kind if kind.is_integer() => Self::Integer(spec.length.size() as u8),
            Kind::Char | Kind::WideChar => Self::Integer(2),
            Kind::String | Kind::WideString | Kind::CountedString => {
                Self::Text(spec.kind, spec.length)
            }
            kind => Self::Other(kind),
        }
    }
}

/// A format whose first conversion has no position is checked only for having none later.
#[inline(never)]
pub fn are_valid<'f>(libc: Libc, mut text: impl Input<'f>) -> bool {
    let (mut uses, mut is_positional) = ([None; MOST_ARGUMENTS], None);
    while text.skip_literal() {
        if text.eat(b'%') {
            continue;
        }
        let directive = &mut { Directive::BLANK };
        if inspect(Face::Libc(libc), &mut text, directive).is_err()
            || directive.spec.kind == Kind::Unknown
        {
            return is_positional != Some(true);
        }
        let record = |source: Source, usage: Use| {
            let index = source.index();
            let agrees = *is_positional.get_or_insert(index.is_some()) == index.is_some()
                && index.is_none_or(|it| {
                    uses.get_mut(it).is_some_and(|earlier| *earlier.get_or_insert(usage) == usage)
                });
            if agrees { Ok(()) } else { Err(()) }
        };
        if directive.each_argument(Use::STAR, Some(Use::of(&directive.spec)), record).is_err() {
            return false;
        }
    }
    uses.is_sorted_by_key(Option::is_none)
}
