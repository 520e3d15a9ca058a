//! Writes what is known of one call into the ledger.

use oxprintf_ledger::{Finding, Ledger, Verdict, key_of};

use crate::aside::Output;
use crate::character::{Character, bytes_of, hash};

/// How many characters before the first difference are kept.
const CONTEXT: usize = 40;

#[derive(Clone, Copy)]
pub struct Record<'c, C> {
    pub ledger: &'c Ledger,
    pub function: &'static str,
    pub format: &'c [C],
}

impl<C: Character> Record<'_, C> {
    pub fn call(self) {
        let Self { ledger, function, .. } = self;
        ledger.functions.entry(key_of(function), |new| new.name.set(function.bytes())).calls.add(1);
    }

    pub fn cost(self, nanoseconds: [i64; 2]) {
        let formats = &self.ledger.formats;
        let cost = formats.entry(hash(self.format), |new| new.format.set(bytes_of(self.format)));
        cost.calls.add(1);
        cost.nanoseconds.iter().zip(nanoseconds).for_each(|(sum, more)| sum.add(more));
    }

    pub fn verdict(self, verdict: Verdict) {
        self.finding(verdict, |_| {});
    }

    /// The outputs part at `place`.
    pub fn difference(self, outputs: &[Output<'_, C>; 2], place: usize) {
        let skipped = place.saturating_sub(CONTEXT);
        self.finding(Verdict::Differs, |new| {
            for (kept, output) in new.outputs.iter().zip(outputs) {
                kept.result.add(output.result.into());
                kept.error.add(output.error.into());
                kept.skipped.add(skipped as i64);
                kept.text.set(bytes_of(output.text.get(skipped..).unwrap_or_default()));
            }
        });
    }

    pub fn has_differed(self) -> bool {
        self.ledger.differences.contains(self.key(Verdict::Differs))
    }

    fn key(self, verdict: Verdict) -> u64 {
        key_of((hash(self.format), verdict))
    }

    #[cold]
    fn finding(self, verdict: Verdict, add_details: impl FnOnce(&Finding)) {
        let key = self.key(verdict);
        let describe = |new: &Finding| {
            new.verdict.add(verdict as i64);
            new.function.set(self.function.bytes());
            new.format.set(bytes_of(self.format));
            add_details(new);
        };
        match verdict.is_difference() {
            true => self.ledger.differences.entry(key, describe).calls.add(1),
            false => self.ledger.doubts.entry(key, describe).calls.add(1),
        }
    }
}
