//! `%n$`: learns how every argument is passed, so that any one can be reached in bounded time.

#![forbid(unsafe_code)]

use super::{Arguments, Slot};
use crate::dialect::Dialect;
use crate::fault::Fault;
use crate::input::Input;
use crate::parse::{MAX_POSITION, Source, parse};
use crate::spec::{Kind, Spec};
use crate::walk::{Visitor, step};

/// A seek starts from a saved place at most this many arguments back. That keeps time linear in
/// the format without a saved place for every argument.
const STRIDE: usize = 64;

/// How the value of a conversion is passed, if it takes one.
#[inline]
pub fn slot_of(spec: &Spec) -> Option<Slot> {
    match spec.kind {
        Kind::Percent | Kind::Errno | Kind::Unknown => None,
        Kind::Signed | Kind::Unsigned => Some(Slot::integer(spec.length.size())),
        Kind::Float if spec.length.is_long_double() => Some(Slot::LongDouble),
        Kind::Float => Some(Slot::Double),
        _ => Some(Slot::Word),
    }
}

/// Visits `rest`, the part of `format` from its first positional conversion on.
#[inline(never)]
pub fn walk<'a, 'f, I: Input<'f>, D: Dialect, A: Arguments<'a>, V: Visitor<'a>>(
    dialect: &D,
    format: I,
    rest: I,
    args: &mut A,
    visitor: &mut V,
) -> Result<(), Fault> {
    let mut job = Job { dialect, format, rest, args, visitor };
    // Only a format with very many arguments pays for the large table, in time and in stack.
    job.with_table::<{ STRIDE - 1 }, 0>()
        .or_else(|| job.with_table::<MAX_POSITION, { MAX_POSITION / STRIDE }>())
        .unwrap_or(Err(Fault::InvalidFormat))
}

struct Job<'j, I, D, A, V> {
    dialect: &'j D,
    format: I,
    rest: I,
    args: &'j mut A,
    visitor: &'j mut V,
}

enum SurveyError {
    TableTooSmall,
    Format(Fault),
}

impl<'a, 'f, I: Input<'f>, D: Dialect, A: Arguments<'a>, V: Visitor<'a>> Job<'_, I, D, A, V> {
    /// Returns `None`, having visited nothing, if the format has more than `SLOTS` arguments.
    #[inline(never)]
    fn with_table<const SLOTS: usize, const MARKS: usize>(&mut self) -> Option<Result<(), Fault>> {
        self.run(&mut [None; SLOTS], &mut [None; MARKS])
    }

    #[inline(never)]
    fn run(
        &mut self,
        slots: &mut [Option<Slot>],
        marks: &mut [Option<A::Mark>],
    ) -> Option<Result<(), Fault>> {
        let (count, unnumbered) = match self.survey(slots) {
            Ok(counts) => counts,
            Err(SurveyError::TableTooSmall) => return None,
            Err(SurveyError::Format(fault)) => return Some(Err(fault)),
        };
        let slots = slots.get(..count)?;
        if slots.iter().any(Option::is_none) {
            self.dialect.on_positional_gap();
        }
        let mut mark = self.args.first();
        for (saved, passed) in marks.iter_mut().zip(slots.as_chunks::<STRIDE>().0) {
            mark = step_over::<A>(mark, passed);
            *saved = Some(mark);
        }
        Some(self.visit(Index { slots, marks, unnumbered }))
    }

    fn visit(&mut self, mut index: Index<'_, A::Mark>) -> Result<(), Fault> {
        let mut text = self.rest;
        loop {
            self.visitor.literal(&mut text)?;
            if !text.eat(b'%') {
                return Ok(());
            }
            step(self.dialect, &mut text, Some(&mut index), self.args, self.visitor, &mut true)?;
        }
    }

    /// Fills `slots`. Returns the number of arguments, and how many were taken before `rest`.
    fn survey(&mut self, slots: &mut [Option<Slot>]) -> Result<(usize, usize), SurveyError> {
        let (mut count, mut unnumbered, mut already_taken) = (0, 0, 0);
        let mut text = self.format;
        while text.skip_literal() {
            let at_percent = text.address() - 1;
            if at_percent == self.rest.address() {
                already_taken = unnumbered;
            }
            self.visitor.blame(at_percent);
            let directive = parse(self.dialect, &mut text).map_err(SurveyError::Format)?;
            // glibc counts the position of a conversion that takes no argument, too.
            count = count.max(directive.value.index().map_or(0, |index| index + 1));
            directive.each_argument(Slot::Word, slot_of(&directive.spec), |source, slot| {
                let index = index_of(source, &mut unnumbered);
                count = count.max(index + 1);
                match slots.get_mut(index).ok_or(SurveyError::TableTooSmall)?.replace(slot) {
                    Some(earlier) if earlier != slot => Err(SurveyError::Format(Fault::WrongType)),
                    _ => Ok(()),
                }
            })?;
        }
        Ok((count, already_taken))
    }
}

/// Conversions without a position count from the first argument, whatever the others name.
pub fn index_of(source: Source, unnumbered: &mut usize) -> usize {
    source.index().unwrap_or_else(|| {
        *unnumbered += 1;
        *unnumbered - 1
    })
}

fn step_over<'a, A: Arguments<'a>>(mark: A::Mark, slots: &[Option<Slot>]) -> A::Mark {
    slots.iter().fold(mark, |mark, slot| A::after(mark, slot.unwrap_or(Slot::Word)))
}

/// Reaches any argument of one format.
pub struct Index<'t, M> {
    slots: &'t [Option<Slot>],
    /// The place after each whole stride.
    marks: &'t [Option<M>],
    unnumbered: usize,
}

impl<M: Copy> Index<'_, M> {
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
