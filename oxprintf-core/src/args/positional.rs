//! `%n$`: learns how every argument is passed, so that any one can be reached in bounded time.

#![forbid(unsafe_code)]

use super::source::Arguments;
use crate::dialect::Dialect;
use crate::fault::Fault;
use crate::input::Input;
use crate::parse::{Directive, MAX_POSITION, Source, inspect};
use crate::slot::Slot;
use crate::spec::{Kind, Spec};
use crate::unit::UNIT;

/// A seek starts from a saved place at most this many arguments back. That keeps time linear in
/// the format without a saved place for every argument.
const STRIDE: usize = 64;

/// How the value of a conversion is passed, if it takes one.
#[inline]
pub fn slot_of(spec: &Spec) -> Option<Slot> {
    match spec.kind {
        Kind::Percent | Kind::Errno | Kind::Unknown => None,
        kind if kind.is_integer() => Some(Slot::integer(spec.length.size())),
        Kind::Float if spec.length.is_long_double() => Some(Slot::LongDouble),
        Kind::Float => Some(Slot::Double),
        _ => Some(Slot::Word),
    }
}

/// Conversions without a position count from the first argument, whatever the others name.
#[inline]
pub fn index_of(source: Source, unnumbered: &mut usize) -> usize {
    source.index().unwrap_or_else(|| {
        *unnumbered += 1;
        *unnumbered - 1
    })
}

/// Reaches any argument of one format.
pub struct Index<'t, M> {
    slots: &'t mut [Option<Slot>],
    /// The place after each whole stride.
    marks: &'t mut [Option<M>],
    unnumbered: usize,
}

/// Why a format has no index, and the address of the `%` at fault.
pub type Refusal = (Fault, usize);

/// Calls `use_index` with the index of `format`, of which all before the address `reached` has
/// been printed. `first` is the place of its first argument.
#[inline]
pub fn with_index<'a, 'f, A: Arguments<'a>, R>(
    dialect: impl Dialect,
    format: impl Input<'f>,
    reached: usize,
    first: A::Mark,
    mut use_index: impl FnMut(&mut Index<'_, A::Mark>) -> R,
) -> Result<R, Refusal> {
    let mut attempt = |mut index: Index<'_, A::Mark>| {
        index.survey::<A, _>(dialect, format, reached, first).map(|()| use_index(&mut index))
    };
    // Only a format with very many arguments pays for the large table, in time and in stack.
    match with_table::<_, _, { STRIDE - 1 }, 0>(&mut attempt) {
        Err((Fault::MissingArgument, _)) => core::hint::cold_path(),
        result => return result,
    }
    with_table::<_, _, MAX_POSITION, { MAX_POSITION / STRIDE }>(&mut attempt).map_err(
        |(fault, at)| {
            (if fault == Fault::MissingArgument { Fault::InvalidFormat } else { fault }, at)
        },
    )
}

#[inline(never)]
fn with_table<M: Copy, R, const SLOTS: usize, const MARKS: usize>(
    attempt: &mut dyn FnMut(Index<'_, M>) -> R,
) -> R {
    attempt(Index { slots: &mut [None; SLOTS], marks: &mut [None; MARKS], unnumbered: 0 })
}

fn step_over<'a, A: Arguments<'a>>(mark: A::Mark, slots: &[Option<Slot>]) -> A::Mark {
    slots.iter().fold(mark, |mark, slot| A::after(mark, slot.unwrap_or(Slot::Word)))
}

impl<M: Copy> Index<'_, M> {
    /// Fills the tables. `MissingArgument` means that they are too small.
    fn survey<'a, 'f, A: Arguments<'a, Mark = M>, I: Input<'f>>(
        &mut self,
        dialect: impl Dialect,
        mut text: I,
        reached: usize,
        mut mark: M,
    ) -> Result<(), Refusal> {
        let (mut count, mut unnumbered) = (0, 0);
        while text.skip_literal() {
            let at_percent = text.address() - if I::IS_WIDE { UNIT } else { 1 };
            if at_percent == reached {
                self.unnumbered = unnumbered;
            }
            let directive = &mut { Directive::BLANK };
            inspect(dialect, &mut text, directive).map_err(|fault| (fault, at_percent))?;
            // glibc counts the position of a conversion that takes no argument, too.
            count = count.max(directive.value.index().map_or(0, |index| index + 1));
            directive.each_argument(Slot::Word, slot_of(&directive.spec), |source, slot| {
                let index = index_of(source, &mut unnumbered);
                count = count.max(index + 1);
                match self.slots.get_mut(index).and_then(|known| known.replace(slot)) {
                    Some(earlier) if earlier != slot => Err((Fault::WrongType, at_percent)),
                    _ => Ok(()),
                }
            })?;
            self.slots.get(..count).ok_or((Fault::MissingArgument, at_percent))?;
        }
        let slots = self.slots.get(..count).unwrap_or_default();
        if slots.iter().any(Option::is_none) {
            dialect.on_positional_gap();
        }
        for (saved, passed) in self.marks.iter_mut().zip(slots.as_chunks::<STRIDE>().0) {
            mark = step_over::<A>(mark, passed);
            *saved = Some(mark);
        }
        Ok(())
    }

    /// Makes the argument of `source` the next one.
    #[inline(never)]
    pub fn select<'a, A: Arguments<'a, Mark = M>>(&mut self, args: &mut A, source: Source) {
        let index = index_of(source, &mut self.unnumbered);
        let saved = self.marks.get((index / STRIDE).wrapping_sub(1)).copied().flatten();
        // The survey saw the same conversions, so this is in range.
        let passed = self.slots.get(index - index % STRIDE..index).unwrap_or_default();
        args.seek(step_over::<A>(saved.unwrap_or_else(|| args.first()), passed));
    }
}
