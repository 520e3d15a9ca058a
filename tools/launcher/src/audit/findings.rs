//! The part of the report that says whether oxprintf would print the same.

use std::cmp::Reverse;
use std::fmt::{Formatter, Result};
use std::io;

use oxprintf_ledger::{Finding, Ledger, Output, Table, Verdict};

use crate::words::{counted, plain, quoted};

/// Of the formats that were not compared, so many are listed.
const LISTED_DOUBTS: usize = 10;

pub fn write(f: &mut Formatter<'_>, ledger: &Ledger) -> Result {
    let [differences, doubts] = [calls_in(&ledger.differences), calls_in(&ledger.doubts)];
    write!(f, "Is it safe? ")?;
    match (differences, doubts) {
        (0, 0) => writeln!(f, "Yes. In this run, every call would give the same text and result.")?,
        (0, _) => writeln!(f, "No call that was compared would differ.")?,
        _ => writeln!(f, "No. oxprintf would answer these calls otherwise:")?,
    }
    write_list(f, &ledger.differences, usize::MAX)?;
    if doubts != 0 {
        writeln!(f, "These calls could not be compared:")?;
    }
    write_list(f, &ledger.doubts, LISTED_DOUBTS)
}

fn calls_in<const N: usize>(table: &Table<Finding, N>) -> i64 {
    table.iter().chain([&table.rest]).fold(0, |sum, it| sum.saturating_add(it.calls.get()))
}

fn write_list<const N: usize>(
    f: &mut Formatter<'_>,
    table: &Table<Finding, N>,
    most: usize,
) -> Result {
    let mut findings: Vec<&Finding> = table.iter().collect();
    findings.sort_by_cached_key(|it| (Reverse(it.calls.get()), plain(&it.format)));
    let mut unlisted = calls_in(table);
    for finding in findings.into_iter().take(most) {
        unlisted -= finding.calls.get();
        write_finding(f, finding)?;
    }
    if unlisted > 0 {
        writeln!(f, "  and {} with formats that found no room here", counted(unlisted, "call"))?;
    }
    Ok(())
}

fn write_finding(f: &mut Formatter<'_>, finding: &Finding) -> Result {
    let Finding { format, function, calls, verdict, outputs } = finding;
    writeln!(f, "  {} in {}, {}", quoted(format), plain(function), counted(calls.get(), "call"))?;
    let reason = match Verdict::ALL.get(verdict.get() as usize) {
        Some(Verdict::Differs) | None => {
            write_output(f, "glibc:   ", &outputs[0])?;
            return write_output(f, "oxprintf:", &outputs[1]);
        }
        Some(Verdict::TakesOtherArguments) => {
            "this glibc takes no argument for %b or %wN; oxprintf does, and could then crash"
        }
        Some(Verdict::RefusesCount) => {
            "the policy would refuse its %n; OXPRINTF_PERCENT_N=always allows that"
        }
        Some(Verdict::Registered) => {
            "it has an unknown or registered conversion, which oxprintf leaves to glibc"
        }
        Some(Verdict::MayCount) => "it may have a %n, which must not store twice",
        Some(Verdict::ReadsItsOutput) => {
            "an argument changed during the call, or lies in the buffer"
        }
        Some(Verdict::TooLong) => "the text is too long; its start and its length are the same",
    };
    writeln!(f, "    {reason}")
}

fn write_output(f: &mut Formatter<'_>, who: &str, output: &Output) -> Result {
    let start = if output.skipped.get() == 0 { "" } else { "..." };
    write!(f, "    {who} {start}{}, result {}", quoted(&output.text), output.result.get())?;
    match output.error.get() {
        0 => writeln!(f),
        error => writeln!(f, ", {}", io::Error::from_raw_os_error(error as i32)),
    }
}
