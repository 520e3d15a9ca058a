//! The text of the report.

use std::cmp::Reverse;
use std::fmt::{Display, Formatter, Result};
use std::os::unix::process::ExitStatusExt;

use oxprintf_ledger::{Cost, Ledger};

use super::estimate::{Estimate, Times};
use super::findings;
use super::supervise::Run;
use crate::command::Command;
use crate::words::{counted, duration, plain, quoted};

const LISTED_FORMATS: usize = 5;
/// In a run of fewer seconds, starting the processes takes much of the time.
const SHORT_RUN: f64 = 0.02;

const NOT_LOADED: &str = "\
The audit library was never loaded. The command may not have started, or it could not open the
audit's temporary file.";

const NOT_CALLED: &str = "\
The audit library was loaded, so these are the likely reasons:
- The program has a formatter of its own, as those in Rust, Go or Java do.
- It prints with puts or fwrite. A compiler turns a simple printf into those.
- It prints through syslog, err or perror, whose calls stay inside the C library.
- It has its own copy of printf, such as that of liboxprintf.a, or an earlier preload has one.
- The work is done by a child that is static or set-uid, that has lost LD_PRELOAD, or that runs
  as another user.";

pub struct Report<'r> {
    pub command: Command<'r>,
    /// Why the command ran without the library, if it did.
    pub obstacle: Option<String>,
    pub run: &'r Run,
    pub ledger: &'r Ledger,
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Self { command, run, ledger, .. } = self;
        let calls =
            ledger.functions.iter().fold(0, |sum: i64, it| sum.saturating_add(it.calls.get()));
        let programs = counted(ledger.programs.get(), "program");
        writeln!(
            f,
            "oxprintf audit of {}: {} in {programs}",
            command.name(),
            counted(calls, "call")
        )?;
        if let Some(signal) = run.status.and_then(|status| status.signal()) {
            writeln!(f, "Signal {signal} ended the command.")?;
        }
        if run.has_survivors {
            writeln!(
                f,
                "Some children are still running. Their later calls are missing, and so is"
            )?;
            writeln!(f, "their processor time. To audit a server, run it in the foreground.")?;
        }
        if calls == 0 {
            return self.write_reasons(f);
        }
        let mut functions: Vec<_> = ledger.functions.iter().collect();
        functions.sort_by_cached_key(|it| (Reverse(it.calls.get()), plain(&it.name)));
        for function in functions {
            writeln!(f, "{:>12}  {}", function.calls.get(), plain(&function.name))?;
        }
        writeln!(f)?;
        findings::write(f, ledger)?;
        writeln!(f)?;
        self.write_gain(f, &Estimate::new(ledger, calls, run.processor_time))
    }
}

impl Report<'_> {
    fn write_reasons(&self, f: &mut Formatter<'_>) -> Result {
        writeln!(f, "No printf call arrived, so a preload would change nothing.")?;
        match &self.obstacle {
            Some(obstacle) => writeln!(f, "The reason is that {obstacle}."),
            None if self.ledger.programs.get() == 0 => writeln!(f, "{NOT_LOADED}"),
            None => writeln!(f, "{NOT_CALLED}"),
        }
    }

    fn write_gain(&self, f: &mut Formatter<'_>, estimate: &Estimate) -> Result {
        let Estimate { run, printf: Times { theirs, ours }, .. } = *estimate;
        let saved = (theirs - ours).max(0.0);
        let (share, whole) = (estimate.share(theirs), duration(run));
        writeln!(f, "Is it worth it? printf took {share:.0}% of {whole} of processor time.")?;
        write!(
            f,
            "oxprintf would save about {}, or {:.0}%",
            duration(saved),
            estimate.share(saved)
        )?;
        match run > saved && run >= SHORT_RUN {
            true => writeln!(f, ": the run would be {:.2} times as fast.", run / (run - saved))?,
            false => writeln!(f, ". The run is too short for a good estimate.")?,
        }
        self.write_formats(f, estimate)?;
        writeln!(
            f,
            "For this estimate, both libraries formatted each call into memory, and were timed."
        )?;
        writeln!(f, "The audit's own time is taken off the run's. Writes do not count as printf.")
    }

    fn write_formats(&self, f: &mut Formatter<'_>, estimate: &Estimate) -> Result {
        let formats = &self.ledger.formats;
        let mut costs: Vec<(&Cost, Times)> =
            formats.iter().map(|it| (it, estimate.of(it))).collect();
        costs.sort_by(|a, b| b.1.theirs.total_cmp(&a.1.theirs));
        let listed =
            costs.iter().take(LISTED_FORMATS).map(|(cost, _)| (*cost, quoted(&cost.format)));
        let rest = (&formats.rest, "formats that found no room".into());
        writeln!(f, "{:>12} {:>10} {:>10}  format", "calls", "glibc", "oxprintf")?;
        for (cost, label) in listed.chain([rest]).filter(|(cost, _)| cost.calls.get() != 0) {
            let Times { theirs, ours } = estimate.of(cost);
            let calls = cost.calls.get();
            writeln!(f, "{calls:>12} {:>10} {:>10}  {label}", duration(theirs), duration(ours))?;
        }
        Ok(())
    }
}
