//! The report for people.

use std::fmt::{Display, Formatter, Result};
use std::io;
use std::os::unix::process::ExitStatusExt;

use super::estimate::{Cost, Estimate};
use super::findings::{Details, Finding, Findings, Output};
use super::programs::Programs;
use super::report::{Answer, Report};
use crate::words::{counted, duration};

/// Of the programs that were seen, and of the formats that were not compared, so many are listed.
const LISTED: usize = 20;

const WHY_MISSED: &str = "\
  Such a program may run in a sandbox or a namespace, have lost OXPRINTF_AUDIT_LEDGER, belong to
  a user who cannot read the audit library, or have ended before it was loaded.";

const WHY_NO_CALLS: &str = "\
No printf call arrived from the programs that the audit saw. These are the likely reasons:
- A program has a formatter of its own, as those in Rust, Go or Java do.
- It prints with puts or fwrite. A compiler turns a simple printf into those.
- It prints through syslog, err or perror, whose calls stay inside the C library.";

pub struct Text<'r>(pub &'r Report<'r>);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let report @ Report { command, run, programs, .. } = self.0;
        let calls = counted(report.calls(), "call");
        let seen = counted(programs.seen.len() as i64, "program");
        writeln!(f, "oxprintf audit of {}: {calls} in {seen}", command.name())?;
        for (function, calls) in &report.functions {
            writeln!(f, "{calls:>12}  {function}")?;
        }
        writeln!(f)?;
        write_programs(f, programs)?;
        if let Some(signal) = run.status.signal() {
            writeln!(f, "Signal {signal} ended the command.")?;
        } else if let Some(code @ 1..) = run.status.code() {
            writeln!(f, "The command exited with status {code}.")?;
        }
        writeln!(f)?;
        write_answer(f, report)?;
        match &report.estimate {
            Some(estimate) => write_gain(f, estimate),
            None if report.calls() == 0 && report.answer() == Answer::NoDifference => {
                writeln!(f, "\n{WHY_NO_CALLS}")
            }
            None if report.calls() == 0 => Ok(()),
            None => writeln!(f, "\nThere is no estimate, since too few calls could be timed."),
        }
    }
}

fn write_programs(f: &mut Formatter<'_>, programs: &Programs) -> Result {
    if !programs.seen.is_empty() {
        writeln!(f, "The audit saw these programs:")?;
    }
    for program in programs.seen.iter().take(LISTED) {
        let runs = if program.starts == 1 {
            String::new()
        } else {
            format!(", in {} runs", program.starts)
        };
        writeln!(f, "{:>12}  {}{runs}", program.calls, program.path)?;
    }
    if let more @ 1.. = programs.seen.len().saturating_sub(LISTED) {
        writeln!(f, "{:12}  and {more} more, which --json lists", "")?;
    }
    if !programs.missed.is_empty() {
        writeln!(f, "A preload would reach these, but the audit did not:")?;
        programs.missed.iter().try_for_each(|path| writeln!(f, "{:12}  {path}", ""))?;
        writeln!(f, "  {WHY_MISSED}")?;
    }
    let earlier = programs.own_printf.iter().filter(|it| !it.is_displaced);
    let lines: Vec<String> = (programs
        .out_of_reach
        .iter()
        .map(|(path, reason)| format!("{path} {reason}")))
    .chain(earlier.map(|it| format!("{} defines its own {}", it.file, it.functions.join(", "))))
    .collect();
    if !lines.is_empty() {
        writeln!(f, "Neither a preload nor the audit reaches these:")?;
    }
    lines.iter().try_for_each(|line| writeln!(f, "  {line}."))
}

fn write_answer(f: &mut Formatter<'_>, report: &Report<'_>) -> Result {
    let gaps = report.gaps();
    match report.answer() {
        Answer::NoDifference => writeln!(f, "Answer: no difference in what was compared.")?,
        Answer::Incomplete => writeln!(f, "Answer: incomplete.")?,
        Answer::Differences => {
            writeln!(f, "Answer: differences. oxprintf would answer these calls otherwise:")?;
            write_findings(f, &report.differences, usize::MAX)?;
            if !gaps.is_empty() {
                writeln!(f, "There may be more:")?;
            }
        }
    }
    gaps.iter().try_for_each(|gap| writeln!(f, "- {gap}"))?;
    if report.doubts.calls != 0 {
        writeln!(f, "These calls could not be compared:")?;
    }
    write_findings(f, &report.doubts, LISTED)
}

fn write_findings(f: &mut Formatter<'_>, findings: &Findings, most: usize) -> Result {
    let mut unlisted = findings.calls;
    for Finding { format, function, calls, details } in findings.listed.iter().take(most) {
        unlisted -= calls;
        writeln!(f, "  {} in {function}, {}", format.quoted(), counted(*calls, "call"))?;
        match details {
            Details::Reason(reason) => writeln!(f, "    {reason}")?,
            Details::Outputs([theirs, ours]) => {
                write_output(f, "glibc:   ", theirs)?;
                write_output(f, "oxprintf:", ours)?;
            }
        }
    }
    if unlisted > 0 {
        writeln!(f, "  and {} with formats that found no room here", counted(unlisted, "call"))?;
    }
    Ok(())
}

fn write_output(f: &mut Formatter<'_>, who: &str, output: &Output) -> Result {
    let start = if output.skipped == 0 { "" } else { "..." };
    write!(f, "    {who} {start}{}, result {}", output.text.quoted(), output.result)?;
    match output.error {
        0 => writeln!(f),
        error => writeln!(f, ", {}", io::Error::from_raw_os_error(error)),
    }
}

fn write_gain(f: &mut Formatter<'_>, estimate: &Estimate) -> Result {
    let (share, whole) = (estimate.share(estimate.printf.theirs), duration(estimate.run));
    writeln!(f, "\nIs it worth it? printf took {share:.0}% of {whole} of processor time.")?;
    let saved = estimate.saved();
    write!(f, "oxprintf would save about {}, or {:.0}%", duration(saved), estimate.share(saved))?;
    match estimate.speed() {
        Some(speed) => writeln!(f, ": the run would be {speed:.2} times as fast.")?,
        None => writeln!(f, ". The run is too short for a good estimate.")?,
    }
    writeln!(f, "{:>12} {:>10} {:>10}  format", "calls", "glibc", "oxprintf")?;
    let listed = estimate.costliest.iter().map(|(format, cost)| (*cost, format.quoted()));
    let rest = (estimate.rest, "formats that found no room".into());
    for (Cost { calls, theirs, ours }, label) in listed.chain([rest]).filter(|it| it.0.calls != 0) {
        writeln!(f, "{calls:>12} {:>10} {:>10}  {label}", duration(theirs), duration(ours))?;
    }
    if estimate.bound_by_stream > 0 {
        let calls = counted(estimate.bound_by_stream, "call");
        writeln!(
            f,
            "No saving is counted for {calls} to a stream that threads contend for, or with a long text."
        )?;
    }
    Ok(())
}
