//! The calls that oxprintf would answer otherwise, and those that could not be compared.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use oxprintf_ledger::{self as ledger, Table, Verdict};

use crate::words::Excerpt;

pub struct Findings {
    /// The most frequent comes first.
    pub listed: Vec<Finding>,
    /// With those whose formats found no room in a ledger.
    pub calls: i64,
}

/// One format with one verdict. The details are those of its first such call.
pub struct Finding {
    pub format: Excerpt,
    pub function: Excerpt,
    pub calls: i64,
    pub details: Details,
}

pub enum Details {
    /// Those of glibc and of oxprintf.
    Outputs([Output; 2]),
    Reason(&'static str),
}

pub struct Output {
    pub text: Excerpt,
    /// How many characters came before the text.
    pub skipped: i64,
    pub result: i64,
    pub error: i32,
}

impl Findings {
    pub fn new<'l, const N: usize>(
        tables: impl Iterator<Item = &'l Table<ledger::Finding, N>>,
    ) -> Self {
        let (mut merged, mut calls) = (BTreeMap::new(), 0);
        for table in tables {
            calls += table.iter().chain([&table.rest]).map(|it| it.calls.get()).sum::<i64>();
            for found in table.iter() {
                let key = (Excerpt::from(&found.format), found.verdict.get());
                merged.entry(key).or_insert_with(|| Finding::uncounted(found)).calls +=
                    found.calls.get();
            }
        }
        let mut listed: Vec<Finding> = merged.into_values().collect();
        listed.sort_by_key(|it| Reverse(it.calls));
        Self { listed, calls }
    }
}

impl Finding {
    fn uncounted(found: &ledger::Finding) -> Self {
        let output = |it: &ledger::Output| Output {
            text: (&it.text).into(),
            skipped: it.skipped.get(),
            result: it.result.get(),
            error: it.error.get() as i32,
        };
        let details = match Verdict::ALL.get(found.verdict.get() as usize).copied().and_then(reason)
        {
            Some(reason) => Details::Reason(reason),
            None => Details::Outputs(found.outputs.each_ref().map(output)),
        };
        Self {
            format: (&found.format).into(),
            function: (&found.function).into(),
            calls: 0,
            details,
        }
    }
}

fn reason(verdict: Verdict) -> Option<&'static str> {
    Some(match verdict {
        Verdict::Differs => return None,
        Verdict::TakesOtherArguments => {
            "this glibc takes no argument for %b or %wN; oxprintf does, and could then crash"
        }
        Verdict::RefusesCount => {
            "the policy would refuse its %n; OXPRINTF_PERCENT_N=always allows that"
        }
        Verdict::Registered => {
            "it has an unknown or registered conversion, which oxprintf leaves to glibc"
        }
        Verdict::MayCount => "it may have a %n, which must not store twice",
        Verdict::Changes => "an argument changed during the call, or lies in the buffer",
        Verdict::TooLong => "the text is too long; its start and its length are the same",
    })
}
