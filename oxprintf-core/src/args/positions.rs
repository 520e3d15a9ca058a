//! `%n$`: learns how every argument is passed, so that any one can be reached in bounded time.

#![forbid(unsafe_code)]

use core::mem::MaybeUninit;

use super::arguments::Arguments;
use crate::bytes::Stack;
use crate::fault::Fault;
use crate::parse::{
    ArgumentType, Dialect, Directive, Input, Kind, MAX_POSITION, NL_ARGMAX, Slot, Source, Unknown,
    directives,
};

/// A `va_list` can only step forwards, so the index saves a copy of it after every so many
/// arguments. Any argument is then a few steps away, without the stack for a copy at each.
const STRIDE: usize = 64;

/// Reaches any argument of one format.
pub struct Index<'t, M> {
    slots: Stack<'t, Option<Slot>>,
    /// The place of the first argument of each stride.
    marks: Stack<'t, M>,
    unnumbered: usize,
}

/// Why a format has no index, and the address of the `%` at fault.
pub type Refusal = (Fault, usize);

/// Calls `use_index` with the index of `format`, and with its first conversion that has a position,
/// where the loop goes on. `first` is the place of the first argument.
#[inline]
pub fn with_index<'a, 'f, A: Arguments<'a>, I: Input<'f>>(
    host: impl Dialect,
    format: I,
    first: A::Mark,
    mut use_index: impl FnMut(Result<(&mut Index<'_, A::Mark>, I), Refusal>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut attempt = move |index: &mut Index<'_, A::Mark>| {
        let rest = match index.survey::<A, I>(host, format, &first) {
            Err((Fault::MissingArgument, _)) if index.slots.len() < MAX_POSITION => return None,
            Err((Fault::MissingArgument, at)) => Err((Fault::InvalidFormat, at)),
            other => other.inspect(|_| index.mark::<A>(first)),
        };
        Some(use_index(rest.map(|rest| (index, rest))))
    };
    // Only a format with very many arguments pays for a large table in stack.
    let mut result = with_table::<_, STRIDE, 1>(&mut attempt);
    if result.is_none() {
        result = with_table::<_, NL_ARGMAX, { NL_ARGMAX / STRIDE }>(&mut attempt);
    }
    if result.is_none() && MAX_POSITION > NL_ARGMAX {
        result = with_table::<_, MAX_POSITION, { MAX_POSITION / STRIDE }>(&mut attempt);
    }
    result.unwrap_or(Err(Fault::InvalidFormat))
}

/// `None` means that the tables are too small.
type Attempt = Option<Result<(), Fault>>;

#[inline(never)]
fn with_table<M: Copy, const SLOTS: usize, const MARKS: usize>(
    attempt: &mut impl FnMut(&mut Index<'_, M>) -> Attempt,
) -> Attempt {
    let (slots, marks) = (&mut [MaybeUninit::uninit(); SLOTS], &mut [MaybeUninit::uninit(); MARKS]);
    attempt(&mut Index { slots: Stack::new(slots), marks: Stack::new(marks), unnumbered: 0 })
}

impl<M: Copy> Index<'_, M> {
    /// Notes how each argument is passed, and finds the first conversion with a position.
    /// `MissingArgument` means that the tables are too small.
    fn survey<'a, 'f, A: Arguments<'a, Mark = M>, I: Input<'f>>(
        &mut self,
        host: impl Dialect,
        format: I,
        first: &M,
    ) -> Result<I, Refusal> {
        let (mut directives, mut rest) = (directives(host, format), None);
        while let directive = &mut Directive::blank()
            && let Some((start, parsed)) = directives.next_into(directive)
        {
            if rest.is_none() && directive.is_positional() {
                rest = Some((start, self.unnumbered));
            }
            // The arguments of such a conversion are not known, so no others can be found.
            let Directive { spec, .. } = directive;
            if spec.kind == Kind::Unknown && host.unknown(spec.letter) == Unknown::Forward {
                return Err((Fault::InvalidFormat, start.address()));
            }
            parsed
                .and_then(|()| self.note_all::<A>(directive, first))
                .map_err(|fault| (fault, start.address()))?;
        }
        let (start, unnumbered) = rest.ok_or((Fault::InvalidFormat, format.address()))?;
        self.unnumbered = unnumbered;
        for slot in self.slots.items() {
            if slot.is_none() {
                host.report_skipped_argument();
            }
        }
        Ok(start)
    }

    #[inline]
    fn note_all<'a, A: Arguments<'a, Mark = M>>(
        &mut self,
        Directive { spec, value, width, precision }: &Directive,
        first: &M,
    ) -> Result<(), Fault> {
        let star = Some(A::slot(first, ArgumentType::Star)?);
        if width.is_given() {
            self.note(*width, star)?;
        }
        if precision.is_given() {
            self.note(*precision, star)?;
        }
        let slot = ArgumentType::of(spec).map(|taken| A::slot(first, taken)).transpose()?;
        // The position of a conversion that takes no argument counts too.
        if slot.is_some() || value.is_given() { self.note(*value, slot) } else { Ok(()) }
    }

    #[inline]
    fn note(&mut self, source: Source, slot: Option<Slot>) -> Result<(), Fault> {
        let index = source.index_or_next(&mut self.unnumbered);
        while self.slots.len() <= index && !self.slots.is_full() {
            self.slots.push(None);
        }
        match self.slots.items().get_mut(index).ok_or(Fault::MissingArgument)? {
            known @ None => *known = slot,
            known if slot.is_some() && slot != *known => return Err(Fault::WrongType),
            Some(_) => {}
        }
        Ok(())
    }

    fn mark<'a, A: Arguments<'a, Mark = M>>(&mut self, mut mark: M) {
        self.marks.push(mark);
        for stride in self.slots.items().as_chunks::<STRIDE>().0 {
            mark = step_over::<A>(mark, stride);
            self.marks.push(mark);
        }
    }

    /// Makes the argument of `source` the next one.
    #[inline(never)]
    pub fn select<'a, A: Arguments<'a, Mark = M>>(&mut self, args: &mut A, source: Source) {
        let index = source.index_or_next(&mut self.unnumbered);
        // The survey saw the same conversions, so these are in range.
        if let Some(&saved) = self.marks.items().get(index / STRIDE)
            && let Some(passed) = self.slots.items().get(index - index % STRIDE..index)
        {
            args.seek(step_over::<A>(saved, passed));
        }
    }
}

/// An argument that the format skips counts as an `int`.
#[inline]
fn step_over<'a, A: Arguments<'a>>(mark: A::Mark, slots: &[Option<Slot>]) -> A::Mark {
    slots.iter().fold(mark, |mark, slot| A::after(mark, slot.unwrap_or(Slot::Word)))
}
