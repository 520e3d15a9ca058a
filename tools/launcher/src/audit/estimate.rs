//! From the ledger's times to those of a run without the audit. All are in seconds.

use std::collections::BTreeMap;
use std::time::Duration;

use oxprintf_ledger::{self as ledger, Ledger, Number};

use crate::words::Excerpt;

const LISTED_FORMATS: usize = 5;
/// In a run of fewer seconds, starting the processes takes much of the time.
const SHORT_RUN: f64 = 0.02;

/// What some calls took in the C library, and would take in oxprintf.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub calls: i64,
    pub theirs: f64,
    pub ours: f64,
}

impl Cost {
    fn add(&mut self, more: &ledger::Cost) {
        let seconds = |sum: &Number| (sum.get() as f64 / 1e9).max(0.0);
        self.calls += more.calls.get();
        self.theirs += seconds(&more.nanoseconds[0]);
        self.ours += seconds(&more.nanoseconds[1]);
    }
}

pub struct Estimate {
    /// The processor time of the run, without that of the audit.
    pub run: f64,
    pub printf: Cost,
    pub costliest: Vec<(Excerpt, Cost)>,
    /// Of the formats that found no room in a ledger.
    pub rest: Cost,
    /// Calls whose time a stream decides, and not the formatter. They count as no faster.
    pub bound_by_stream: i64,
}

impl Estimate {
    /// There is none if more than a few calls were not timed.
    pub fn new(ledgers: &[&Ledger], processor_time: Duration) -> Option<Self> {
        let sum =
            |field: fn(&Ledger) -> &Number| ledgers.iter().map(|it| field(it).get()).sum::<i64>();
        let (mut printf, mut rest) = (Cost::default(), Cost::default());
        let mut by_format: BTreeMap<Excerpt, Cost> = BTreeMap::new();
        for Ledger { formats, .. } in ledgers {
            formats.iter().chain([&formats.rest]).for_each(|it| printf.add(it));
            formats.iter().for_each(|it| by_format.entry((&it.format).into()).or_default().add(it));
            rest.add(&formats.rest);
        }
        let mut costliest = Vec::from_iter(by_format);
        costliest.sort_by(|a, b| b.1.theirs.total_cmp(&a.1.theirs));
        costliest.truncate(LISTED_FORMATS);
        let overhead: i64 =
            ledgers.iter().flat_map(|it| &it.lanes).map(|it| it.overhead.get()).sum();
        let run = (processor_time.as_secs_f64() - overhead as f64 / 1e9).max(printf.theirs);
        let bound_by_stream = sum(|it| &it.bound_by_stream);
        (sum(|it| &it.untimed) * 20 < printf.calls).then_some(Self {
            run,
            printf,
            costliest,
            rest,
            bound_by_stream,
        })
    }

    pub fn saved(&self) -> f64 {
        (self.printf.theirs - self.printf.ours).max(0.0)
    }

    /// How many times as fast the run would be, unless it is too short to tell.
    pub fn speed(&self) -> Option<f64> {
        (self.run > self.saved() && self.run >= SHORT_RUN)
            .then(|| self.run / (self.run - self.saved()))
    }

    /// `time` as a percentage of the run.
    pub fn share(&self, time: f64) -> f64 {
        if self.run > 0.0 { 100.0 * time / self.run } else { 0.0 }
    }
}
