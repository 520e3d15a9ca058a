//! All that an audit has learnt, and the answer that follows from it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use oxprintf_ledger::Ledger;

use super::estimate::Estimate;
use super::findings::Findings;
use super::programs::Programs;
use super::supervise::Run;
use crate::command::Command;
use crate::words::{Excerpt, counted};

#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    NoDifference,
    Differences,
    Incomplete,
}

pub struct Report<'r> {
    pub command: Command<'r>,
    pub run: &'r Run,
    /// The calls of each function. The most frequent comes first.
    pub functions: Vec<(String, i64)>,
    pub programs: Programs,
    pub differences: Findings,
    pub doubts: Findings,
    pub estimate: Option<Estimate>,
    has_unfinished: bool,
}

impl<'r> Report<'r> {
    pub fn new(command: Command<'r>, run: &'r Run, ledgers: &[&Ledger], library: &Path) -> Self {
        let mut calls: BTreeMap<String, i64> = BTreeMap::new();
        for function in ledgers.iter().flat_map(|it| it.functions.iter()) {
            *calls.entry(Excerpt::from(&function.name).to_string()).or_default() +=
                function.calls.get();
        }
        let mut functions = Vec::from_iter(calls);
        functions.sort_by_key(|it| Reverse(it.1));
        Self {
            command,
            run,
            functions,
            programs: Programs::new(ledgers, library),
            differences: Findings::new(ledgers.iter().map(|it| &it.differences)),
            doubts: Findings::new(ledgers.iter().map(|it| &it.doubts)),
            estimate: Estimate::new(ledgers, run.processor_time),
            has_unfinished: ledgers
                .iter()
                .flat_map(|it| &it.lanes)
                .any(|it| it.unfinished.get() > 0),
        }
    }

    pub fn calls(&self) -> i64 {
        self.functions.iter().map(|it| it.1).sum()
    }

    /// A difference that was seen stands, whatever else was not.
    pub fn answer(&self) -> Answer {
        match (self.differences.calls, self.gaps().is_empty()) {
            (0, true) => Answer::NoDifference,
            (0, false) => Answer::Incomplete,
            _ => Answer::Differences,
        }
    }

    /// The reasons for which the audit is incomplete, each a sentence.
    pub fn gaps(&self) -> Vec<String> {
        let Self { run, programs, .. } = self;
        let mut gaps = Vec::new();
        if !run.status.success() && !run.was_ended_by_user {
            gaps.push("The command failed, so it may not have done its usual work.".into());
        }
        if programs.seen.is_empty() {
            gaps.push("The audit saw no program.".into());
        }
        if !programs.missed.is_empty() {
            let count = counted(programs.missed.len() as i64, "program");
            gaps.push(format!(
                "The audit did not see every run of {count} that a preload would reach."
            ));
        }
        if programs.are_too_many {
            gaps.push("There were too many different programs to keep track of.".into());
        }
        for own in programs.own_printf.iter().filter(|it| it.is_displaced) {
            gaps.push(format!(
                "{} defines its own {}. The audit left those calls to it, but a preload would take them.",
                own.file,
                own.functions.join(", ")
            ));
        }
        if self.has_unfinished && !run.was_ended_by_user && run.survivors.is_empty() {
            gaps.push(
                "A process ended while the audit was comparing a call, perhaps because of that."
                    .into(),
            );
        }
        if !run.survivors.is_empty() {
            gaps.push(format!(
                "Some children are still running: {}. To audit a server, run it in the foreground.",
                run.survivors.join(", ")
            ));
        }
        if self.calls() > 0 && self.doubts.calls >= self.calls() {
            gaps.push("No call could be compared.".into());
        }
        gaps
    }
}
