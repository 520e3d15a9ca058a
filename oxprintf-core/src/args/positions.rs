//! `%n$`: learns how every argument is passed, so that any one can be reached in bounded time.

#![forbid(unsafe_code)]

use core::mem::MaybeUninit;

use super::arguments::Arguments;
use crate::abi::Slot;
use crate::bytes::filled;
use crate::fault::Fault;
use crate::host::Host;
use crate::parse::{ArgumentType, MAX_POSITION, NL_ARGMAX, Source, directives};
use crate::syntax::Input;

/// A `va_list` can only step forwards, so the index saves a copy of it after every so many
/// arguments. Any argument is then a few steps away, without the stack for a copy at each.
const STRIDE: usize = 64;

/// Reaches any argument of one format.
pub struct Index<'t, M> {
    slots: &'t mut [Option<Slot>],
    /// The place of the first argument, and the place after each whole stride.
    first: M,
    marks: &'t mut [Option<M>],
    unnumbered: usize,
}

/// Why a format has no index, and the address of the `%` at fault.
pub type Refusal = (Fault, usize);

/// Calls `use_index` with the index of `format`, and with its first conversion that has a position,
/// where the loop goes on. `first` is the place of the first argument.
#[inline]
pub fn with_index<'a, 'f, A: Arguments<'a>, I: Input<'f>, R>(
    host: impl Host,
    format: I,
    first: A::Mark,
    mut use_index: impl FnMut(&mut Index<'_, A::Mark>, I) -> R,
) -> Result<R, Refusal> {
    let mut attempt = |mut index: Index<'_, A::Mark>| {
        index.survey::<A, _>(host, format).map(|rest| use_index(&mut index, rest))
    };
    // Only a format with very many arguments pays for a large table, in time and in stack.
    let is_too_small = |result: &Result<R, _>| matches!(result, Err((Fault::MissingArgument, _)));
    let mut result = with_table::<_, _, { STRIDE - 1 }, 0>(first, &mut attempt);
    if is_too_small(&result) {
        result = with_table::<_, _, NL_ARGMAX, { NL_ARGMAX / STRIDE }>(first, &mut attempt);
    }
    if is_too_small(&result) && MAX_POSITION > NL_ARGMAX {
        result = with_table::<_, _, MAX_POSITION, { MAX_POSITION / STRIDE }>(first, &mut attempt);
    }
    result.map_err(|(fault, at)| {
        (if fault == Fault::MissingArgument { Fault::InvalidFormat } else { fault }, at)
    })
}

#[inline(never)]
fn with_table<M: Copy, R, const SLOTS: usize, const MARKS: usize>(
    first: M,
    attempt: &mut dyn FnMut(Index<'_, M>) -> R,
) -> R {
    let room = &mut MaybeUninit::<[_; SLOTS]>::uninit();
    attempt(Index { slots: filled(room, None), first, marks: &mut [None; MARKS], unnumbered: 0 })
}

fn step_over<'a, A: Arguments<'a>>(mark: A::Mark, slots: &[Option<Slot>]) -> A::Mark {
    slots.iter().fold(mark, |mark, slot| A::after(mark, slot.unwrap_or(Slot::Word)))
}

impl<M: Copy> Index<'_, M> {
    /// Fills the tables, and finds the first conversion with a position. `MissingArgument` means
    /// that the tables are too small.
    fn survey<'a, 'f, A: Arguments<'a, Mark = M>, I: Input<'f>>(
        &mut self,
        host: impl Host,
        format: I,
    ) -> Result<I, Refusal> {
        let (mut count, mut unnumbered, mut rest) = (0, 0, None);
        for (start, directive) in directives(host, format) {
            let at_percent = start.address();
            let directive = directive.map_err(|fault| (fault, at_percent))?;
            if rest.is_none() && directive.is_positional() {
                (rest, self.unnumbered) = (Some(start), unnumbered);
            }
            // The position of a conversion that takes no argument counts too.
            count = count.max(directive.value.index().map_or(0, |index| index + 1));
            let mut note = |argument: Option<(Source, ArgumentType)>| {
                let Some((source, taken)) = argument else { return true };
                let (index, slot) = (source.index_or_next(&mut unnumbered), taken.slot());
                count = count.max(index + 1);
                let earlier = self.slots.get_mut(index).and_then(|known| known.replace(slot));
                earlier.is_none_or(|earlier| earlier == slot)
            };
            let [width, precision, value] = directive.arguments();
            if !(note(width) && note(precision) && note(value)) {
                return Err((Fault::WrongType, at_percent));
            }
            self.slots.get(..count).ok_or((Fault::MissingArgument, at_percent))?;
        }
        let slots = self.slots.get(..count).unwrap_or_default();
        if slots.iter().any(Option::is_none) {
            host.report_skipped_argument();
        }
        let mut mark = self.first;
        for (saved, passed) in self.marks.iter_mut().zip(slots.as_chunks::<STRIDE>().0) {
            mark = step_over::<A>(mark, passed);
            *saved = Some(mark);
        }
        rest.ok_or((Fault::InvalidFormat, format.address()))
    }

    /// Makes the argument of `source` the next one.
    #[inline(never)]
    pub fn select<'a, A: Arguments<'a, Mark = M>>(&mut self, args: &mut A, source: Source) {
        let index = source.index_or_next(&mut self.unnumbered);
        let saved = self.marks.get((index / STRIDE).wrapping_sub(1)).copied().flatten();
        // The survey saw the same conversions, so this is in range.
        let passed = self.slots.get(index - index % STRIDE..index).unwrap_or_default();
        args.seek(step_over::<A>(saved.unwrap_or(self.first), passed));
    }
}
