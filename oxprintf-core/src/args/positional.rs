//! `%n$`: learns how every argument is passed, so that any one can be reached in bounded time.

#![forbid(unsafe_code)]

use super::{Arguments, Slot};
use crate::dialect::Dialect;
use crate::fault::Fault;
use crate::parse::{MAX_POSITION, Source, parse, skip_literal};
use crate::spec::{Kind, Spec};
use crate::walk::{Order, Visitor, walk_in_order};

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
pub fn walk<'a, D: Dialect, A: Arguments<'a>, V: Visitor<'a>>(
    dialect: &D,
    format: &[u8],
    rest: &[u8],
    args: &mut A,
    visitor: &mut V,
) -> Result<(), Fault> {
    let mut job = Job { dialect, format, rest, args, visitor };
    // Only a format with very many arguments pays for the large table, in time and in stack.
    job.with_table::<STRIDE, 1>()
        .or_else(|| job.with_table::<MAX_POSITION, { MAX_POSITION / STRIDE }>())
        .unwrap_or(Err(Fault::InvalidFormat))
}

struct Job<'j, D, A, V> {
    dialect: &'j D,
    format: &'j [u8],
    rest: &'j [u8],
    args: &'j mut A,
    visitor: &'j mut V,
}

enum SurveyError {
    TableTooSmall,
    Format(Fault),
}

impl<'a, D: Dialect, A: Arguments<'a>, V: Visitor<'a>> Job<'_, D, A, V> {
    /// Returns `None`, having visited nothing, if the format has more than `SLOTS` arguments.
    #[inline(never)]
    fn with_table<const SLOTS: usize, const MARKS: usize>(&mut self) -> Option<Result<(), Fault>> {
        self.run(&mut [None; SLOTS], &mut [self.args.first(); MARKS])
    }

    #[inline(never)]
    fn run(
        &mut self,
        slots: &mut [Option<Slot>],
        marks: &mut [A::Mark],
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
        for (saved, passed) in marks.iter_mut().skip(1).zip(slots.as_chunks::<STRIDE>().0) {
            mark = step_over::<A>(mark, passed);
            *saved = mark;
        }
        let mut index = Index { slots, marks, unnumbered };
        Some(walk_in_order(self.dialect, self.rest, &mut index, self.args, self.visitor).map(drop))
    }

    /// Fills `slots`. Returns the number of arguments, and how many were taken before `rest`.
    fn survey(&mut self, slots: &mut [Option<Slot>]) -> Result<(usize, usize), SurveyError> {
        let (mut count, mut unnumbered, mut already_taken) = (0, 0, 0);
        let mut text = self.format;
        while skip_literal(&mut text) {
            let from_end = text.len() + 1;
            if from_end == self.rest.len() {
                already_taken = unnumbered;
            }
            self.visitor.blame(from_end);
            let directive = parse(self.dialect, &mut text).map_err(SurveyError::Format)?;
            // glibc counts the position of a conversion that takes no argument, too.
            count = count.max(directive.value.index().map_or(0, |index| index + 1));
            for (source, slot) in directive.arguments(Slot::Word, slot_of(&directive.spec)) {
                let index = index_of(source, &mut unnumbered);
                let entry = slots.get_mut(index).ok_or(SurveyError::TableTooSmall)?;
                if entry.replace(slot).is_some_and(|earlier| earlier != slot) {
                    return Err(SurveyError::Format(Fault::WrongType));
                }
                count = count.max(index + 1);
            }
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

struct Index<'t, M> {
    slots: &'t [Option<Slot>],
    marks: &'t [M],
    unnumbered: usize,
}

impl<'a, A: Arguments<'a>> Order<A> for Index<'_, A::Mark> {
    const POSITIONAL: bool = true;

    #[inline(never)]
    fn select(&mut self, args: &mut A, source: Source) {
        let index = index_of(source, &mut self.unnumbered);
        let passed = self.slots.get(index - index % STRIDE..index);
        // The survey saw the same conversions, so both are in range.
        if let (Some(&mark), Some(passed)) = (self.marks.get(index / STRIDE), passed) {
            args.seek(step_over::<A>(mark, passed));
        }
    }
}
